// A grid under the model. It has a canvas of its own, so that nothing read from the picture holds
// it, and the frame's distances say where the model hides it.
import type { Rasterizer, Vec3 } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { isParallel } from '../../controls/projections.ts';
import { type Place, sightThrough } from '../../controls/sight.ts';
import { centre, corners, radius } from '../../scene/bounds.ts';
import { upright } from '../../scene/framing.ts';
import { bendsRays } from '../camera/lenses.ts';
import { type FrameRequest, lastRenderOptions } from '../painter.ts';
import { gpuFinished } from '../polling.ts';
import type { Exhibit } from '../scenes/types.ts';
import { createCanvas } from '../ui/dom.ts';

const REACH_IN_RADII = 3;
const FORMAT = 'rgba8unorm';
const CORNERS: Place[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

// Grid space is in cells: x and z along the lines, and y above the grid.
const SHADER = /* wgsl */ `
struct View {
  // The lines of sight at the top left, top right and bottom left. A step is a world unit of depth.
  origins: mat3x3f,
  steps: mat3x3f,
  size: vec2f,
  middle: vec2f,
  reach: f32,
  linePixels: f32,
  // 1 if the projection also sees what lies behind the eye.
  seesBehind: f32,
}
@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var<storage> distances: array<f32>;

@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0, 1);
}

// Lines fade as they crowd, before they would shimmer.
fn lines(at: vec2f) -> f32 {
  let cellsAPixel = fwidth(at);
  let pixelsAway = abs(fract(at + 0.5) - 0.5) / cellsAPixel;
  let ink = saturate(0.5 * view.linePixels + 0.5 - pixelsAway)
    * (1 - smoothstep(vec2f(0.05), vec2f(0.3), cellsAPixel * view.linePixels));
  return max(ink.x, ink.y);
}

@fragment fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let place = pixel.xy / view.size;
  let weights = vec3f(1 - place.x - place.y, place);
  let origin = view.origins * weights;
  let stride = view.steps * weights;
  let depth = -origin.y / stride.y;
  let at = (origin + depth * stride).xz;
  let fade = 1 - smoothstep(0.4, 1, distance(at, view.middle) / view.reach);
  let alpha = fade * max(0.25 * lines(at), 0.55 * lines(at / 10));
  // The grid wins a tie, so that it shows on a floor.
  let surface = distances[u32(pixel.y) * u32(view.size.x) + u32(pixel.x)];
  let shows = alpha > 0 && (depth > 0 || view.seesBehind > 0) && depth - 1e-3 * abs(depth) < surface;
  return select(vec4f(0), vec4f(0.6, 0.65, 0.72, 1) * alpha, shows);
}`;
const VIEW_BYTES = 128;

function describeView(frame: FrameRequest, { subject, direction }: Exhibit): Float32Array {
  const { camera, size, pixelRatio } = frame;
  const cell = 10 ** Math.floor(Math.log10(radius(subject) / 2));
  const axes = upright(direction.up!);
  const inCells = (vector: Vec3): number[] => axes.map((axis) => vec3d.dot(axis, vector) / cell);
  const middle = inCells(centre(subject));
  // On a strong line near the model, which keeps f32 precise far from the world's origin.
  const zero = middle.map((x) => 10 * Math.round(x / 10));
  zero[1] = Math.min(...corners(subject).map((corner) => inCells(corner)[1]));
  const sights = CORNERS.map((place) => sightThrough(camera, size.width / size.height, place));
  return Float32Array.of(
    ...sights.flatMap(({ origin }) => [...vec3d.subtract(inCells(origin), zero), 0]),
    ...sights.flatMap(({ step }) => [...inCells(step), 0]),
    ...[size.width, size.height, middle[0] - zero[0], middle[2] - zero[2]],
    (REACH_IN_RADII * radius(subject)) / cell,
    pixelRatio,
    Number(isParallel(camera.projection)),
  );
}

const showsGrid = ({ settings, camera }: FrameRequest): boolean =>
  settings.grid === true && !bendsRays(camera.projection);

export class Grid {
  readonly #canvas = createCanvas({ className: 'layer grid', ariaHidden: 'true' });
  readonly #context = this.#canvas.getContext('webgpu')!;
  readonly #picture: HTMLCanvasElement;
  #held?: { device: GPUDevice; pipeline: GPURenderPipeline; view: GPUBuffer };

  constructor(picture: HTMLCanvasElement) {
    this.#picture = picture;
  }

  async prepare(rasterizer: Rasterizer, frame: FrameRequest): Promise<void> {
    if (!showsGrid(frame)) return;
    const { device } = rasterizer;
    await rasterizer.prepare(lastRenderOptions(frame), { channels: true });
    if (this.#held?.device === device) return;
    const module = device.createShaderModule({ label: 'grid', code: SHADER });
    const pipeline = await device.createRenderPipelineAsync({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: FORMAT }] },
    });
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.#held = { device, pipeline, view: device.createBuffer({ size: VIEW_BYTES, usage }) };
    this.#context.configure({ device, format: FORMAT, alphaMode: 'premultiplied' });
  }

  /** Over the rasterizer's last frame, which `frame` describes. It submits before it first waits. */
  async draw(rasterizer: Rasterizer, frame: FrameRequest, exhibit: Exhibit): Promise<void> {
    if (!showsGrid(frame)) return this.#canvas.remove();
    const { device, pipeline, view } = this.#held!;
    const canvas = this.#canvas;
    const { width, height } = frame.size;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, frame.size);
    if (!canvas.isConnected) this.#picture.after(canvas);
    device.queue.writeBuffer(view, 0, describeView(frame, exhibit));
    const entries = [view, rasterizer.channelBuffer('distance')].map((buffer, binding) => ({
      binding,
      resource: { buffer },
    }));
    const encoder = device.createCommandEncoder();
    const target = this.#context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target, loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);
    await gpuFinished(rasterizer);
  }
}
