// This module imports nothing, so that a program can list the channels without loading a shader.

/**
 * The channels of a frame, which `read` and `channelBuffer` give row by row, with the top row first
 * and no padding. All but `color` describe the nearest surface at the pixel's centre, translucent or
 * not, whatever `samples` is.
 *
 * A row has a `label` for people, the type of its `array`, its numbers `perPixel`, and the
 * `background` value that each of those has where there is no surface.
 */
export const CHANNELS = {
  /** The picture: red, green and blue in sRGB, and straight alpha. Its background is `clearColor`. */
  color: { label: 'Colour', array: Uint8ClampedArray, perPixel: 4, background: undefined },
  /** The depth buffer's value, (z_s - f)/(n - f): 1 at the near plane and 0 at the far plane. */
  depth: { label: 'Depth', array: Float32Array, perPixel: 1, background: 0 },
  /** -z in camera space. It is negative where a wide lens sees behind itself. */
  distance: { label: 'Distance', array: Float32Array, perPixel: 1, background: Infinity },
  /**
   * The length of the pixel's ray from the centre of projection to the surface. In a parallel
   * projection the ray starts on the camera's plane.
   */
  rayLength: { label: 'Ray length', array: Float32Array, perPixel: 1, background: Infinity },
  /**
   * x, y and z in world space. They are rounded to 32 bits, which at 500,000 m is a step of 3 cm;
   * `rayLength` keeps its precision there.
   */
  position: { label: 'Position', array: Float32Array, perPixel: 3, background: NaN },
  /**
   * A unit vector in camera space, from the mesh's normals or else from the face. It is not turned
   * over on a back face, and is 0 on a line or a point without normals.
   */
  normal: { label: 'Normal', array: Float32Array, perPixel: 3, background: 0 },
  /** The mesh's `uvs`, perspective-correct and before wrapping. */
  uv: { label: 'UV', array: Float32Array, perPixel: 2, background: 0 },
  /** The perspective-correct weights of the primitive's vertices, in the mesh's order. */
  barycentric: { label: 'Barycentrics', array: Float32Array, perPixel: 3, background: 0 },
  /** The index of the triangle, line or point in its mesh. */
  triangle: { label: 'Triangle ids', array: Uint32Array, perPixel: 1, background: 0xffffffff },
  /** The index into the scene's `instances`, or into its `meshes` if it lists no instances. */
  instance: { label: 'Instance ids', array: Uint32Array, perPixel: 1, background: 0xffffffff },
  /**
   * The mesh's `data`, perspective-correct, or NaN for a mesh that has none. A pixel has as many
   * numbers as a vertex of the scene, and at least one.
   */
  data: { label: 'Data', array: Float32Array, perPixel: undefined, background: NaN },
  /**
   * The primitive's label, or that of its vertex with the greatest weight. It is -1 for a mesh that
   * has no labels.
   */
  label: { label: 'Labels', array: Int32Array, perPixel: 1, background: -1 },
  /**
   * The number that a view with a colour map shows, or NaN where it shows none. A frame of any other
   * view does not have this channel.
   */
  value: { label: 'Value', array: Float32Array, perPixel: 1, background: NaN },
} as const;
