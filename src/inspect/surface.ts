import { vec3d } from 'wgpu-matrix';
import { SurfaceReport } from '../../wgsl/inspect/probe-surface.wgsl';
import { SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { LINES, POINTS, TRIANGLES } from '../../wgsl/raster/topology.wgsl';
import { lensMapping } from '../camera/lens.ts';
import type { Projection } from '../camera/types.ts';
import type { Frame } from '../frame/frame.ts';
import type { Plane } from '../frame/lens-tables.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import type { Topology } from '../scene/types.ts';
import { VERTICES_PER_PRIMITIVE } from '../scene/validate.ts';
import type { ProbedSurface, ProbedVertex } from './types.ts';

const { at } = SurfaceReport;
const TOPOLOGIES: Record<number, Topology> = {
  [TRIANGLES]: 'triangles',
  [LINES]: 'lines',
  [POINTS]: 'points',
};

/** Undoes the scaling of z_s into the depth buffer's range. */
function screenZOf(depth: number, projection: Projection): number | undefined {
  if (projection.kind === 'matrix' || projection.far === Infinity) return undefined;
  return -projection.far + depth * (projection.far - projection.near);
}

/** Reads the report of wgsl/inspect/probe-surface.wgsl. Through a lens, `plane` holds the pixel. */
export function describeSurface(
  data: ArrayBuffer,
  { matrices: { worldToCamera, lens }, settings, environment }: Frame,
  plane?: Plane,
): ProbedSurface | undefined {
  const [u32, f32] = [new Uint32Array(data), new Float32Array(data)];
  if (u32[at.key] === 0) return undefined;
  const floats = (start: number, count: number): number[] => [
    ...f32.subarray(start, start + count),
  ];
  const { width, height } = plane ?? settings;
  const mapping = lens && lensMapping(lens, settings);
  const toViewport = ([x, y]: number[]): number[] => [
    x / SUBPIXELS - 0.5,
    height - 0.5 - y / SUBPIXELS,
  ];
  const instance = u32[at.instance];
  const toWorld = new Float64Array(data, at.toWorld * WORD_BYTES, 16);
  const scale = f32[at.scale];
  const clipped = u32[at.clipped] === 1;

  // The GPU goes from object space to the screen in one product, so it has no world or camera
  // coordinates to report. The later spaces are its own values, rescaled.
  function vertex(i: number): ProbedVertex {
    const object = floats(at.object + 4 * i, 3);
    const world = [...vec3d.transformMat4(object, toWorld)];
    const [x, y, z, w] = floats(at.clip + 4 * i, 4).map((value) => value / scale);
    const clip = [(2 * x) / SUBPIXELS / width - w, w - (2 * y) / SUBPIXELS / height, 2 * z - w, w];
    const camera = [...vec3d.transformMat4(world, worldToCamera)];
    const [column, row] = mapping?.pixelOf(camera) ?? [NaN, NaN];
    return {
      object,
      world,
      camera,
      clip,
      canonical: clip.slice(0, 3).map((value) => value / w),
      screen: lens ? [column, settings.height - 1 - row] : toViewport([x / w, y / w]),
      snapped: clipped || lens ? undefined : toViewport(floats(at.snapped + 4 * i, 2)),
    };
  }
  const topology = TOPOLOGIES[u32[at.topology]];
  return {
    instance,
    triangle: u32[at.primitive],
    topology,
    path: u32[at.small] ? 'small' : 'large',
    clipped,
    vertices: Array.from({ length: VERTICES_PER_PRIMITIVE[topology] }, (_, i) => vertex(i)),
    edgeValues: floats(at.edgeValues, 3),
    fillRuleDecided: u32[at.onEdge] === 1,
    screenBarycentric: floats(at.screenBarycentric, 3),
    barycentric: floats(at.barycentric, 3),
    z: -f32[at.distance],
    screenZ: screenZOf(f32[at.depth], settings.camera.projection),
    depth: f32[at.depth],
    uv: floats(at.uv, 2),
    affineUv: floats(at.affineUv, 2),
    mipLevel: u32[at.textured] ? f32[at.mipLevel] : undefined,
    color: floats(at.color, 4),
    material: environment && {
      baseColor: floats(at.baseColor, 4),
      metallic: f32[at.metallic],
      roughness: f32[at.roughness],
      mappedNormal: floats(at.mappedNormal, 3),
    },
  };
}
