import type { Camera } from '../camera/types.ts';
import type { Scene } from '../scene/types.ts';

/**
 * A URL, one file or its bytes, dropped files, or relative path to bytes. In Node, also a file's
 * path. Any may be a zip.
 */
export type ModelSource =
  string | URL | Uint8Array | ArrayBuffer | Blob | File[] | FileList | Map<string, Uint8Array>;

export interface LoadOptions {
  /** The path of the model among several files. Default: the likeliest, with a warning. */
  entry?: string;
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
  /** OBJ, PLY, STL and Draco promise no winding, so they are two-sided unless this is false, but for back-to-back faces. */
  twoSided?: boolean;
  /** Up to 16 properties of a PLY's vertices, which become `Mesh.data`, interleaved in this order. */
  data?: readonly string[];
  /** A property of a PLY's faces or vertices, which becomes `primitiveLabels` or `vertexLabels`. */
  labels?: string;
}

/** How far one phase of the work on one file has come. */
export interface LoadProgress {
  phase: 'read' | 'parse';
  file: string;
  loadedBytes: number;
  /** Absent while the size is unknown. */
  totalBytes?: number;
}

export type ModelFormat = 'gltf' | 'obj' | 'ply' | 'stl' | 'draco';

export interface Model {
  /** The name of the file that was read, as errors give it. */
  name: string;
  format: ModelFormat;
  /** Images are still encoded, unless they were KTX2, TGA, merged with an opacity map or too large; `setScene` decodes them. */
  scene: Scene;
  /** The file's own cameras, in the scene's coordinates. */
  cameras: { name: string; camera: Camera }[];
  /** Add this to a point of the scene to get the file's coordinates. Zero unless they are far out. */
  origin: [number, number, number];
  /** What the file asks for and the scene lacks, a sentence each. */
  warnings: string[];
}

export interface EnvironmentOptions {
  signal?: AbortSignal;
}

export interface CameraOptions {
  signal?: AbortSignal;
  /** Takes nerfstudio's poses back to COLMAP's world, by the inverse of `applied_transform`. */
  undoAppliedTransform?: boolean;
}

/** One photograph's camera. */
export interface CameraFrame {
  /** The image's name as the file has it, with folders and extension. It may be any path. */
  name: string;
  /** In the model file's own coordinates: subtract `Model.origin` from the eye. */
  camera: Camera;
  width: number;
  height: number;
}

export interface Cameras {
  /** COLMAP's in the order of their names, and others in the file's order. Never empty. */
  frames: CameraFrame[];
  warnings: string[];
}
