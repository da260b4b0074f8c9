// Counts how frames are cut into work. Nothing here is timed.
import { sort } from 'd3-array';
import { createRasterizer, type RenderOptions, type WorkCounts, type Rasterizer } from 'rastrum';
import { withoutGpuErrors } from '../../../check/gpu-errors.ts';
import { requestBenchmarkDevice } from '../../device.ts';
import type { FrameSize, Workload } from '../../types.ts';
import { alphaModesWorkload } from '../../workloads/alpha-modes.ts';
import {
  glassWorkload,
  singleSheetWorkload,
  SWEEP_PIXELS,
  sweepWorkload,
} from '../../workloads/sheets.ts';
import { joinMeshes } from '../../workloads/common.ts';
import { type Plan, WORK_SHAPES, type WorkReport } from '../protocol.ts';
import { type CreateWorkload, WORKLOADS } from './catalogue.ts';

/** With more sizes where triangles pass from one raster stage to the other. */
const COUNTED_PIXELS = sort([...SWEEP_PIXELS, 50, 75, 113, 150]);
const CULLING = [true, false];
const SAMPLES = [1, 4] as const;

/** Counts a second frame for each set of options: the first has nothing to cull by. */
export async function countSecondFrames(
  rasterizer: Rasterizer,
  { scene, width, height, cameraAt }: Workload,
  variants: Partial<RenderOptions>[],
): Promise<WorkCounts[]> {
  // A frame that is shown ends in a blit.
  const color = rasterizer.device.createTexture({
    size: [width, height],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  try {
    await rasterizer.setScene(scene);
    const counts: WorkCounts[] = [];
    for (const variant of variants) {
      const options = { width, height, into: { color }, ...variant };
      rasterizer.render({ ...options, camera: cameraAt(0) });
      counts.push(await rasterizer.countWork({ ...options, camera: cameraAt(1) }));
    }
    return counts;
  } finally {
    color.destroy();
  }
}

export function dispatchWorkloads(size: FrameSize): Workload[] {
  const glass = glassWorkload(size);
  const scene = { ...glass.scene, meshes: [joinMeshes(glass.scene.meshes)] };
  return [
    { ...singleSheetWorkload(size, 30), name: 'opaque' },
    { ...glass, scene, name: 'one translucent mesh' },
    alphaModesWorkload(size),
  ];
}

async function countAll(
  device: GPUDevice,
  { size, workShape = 'hardware' }: Plan,
  announce: (name: string) => Promise<void>,
): Promise<WorkReport> {
  // One for each shape, so that shaders are compiled once. They go with the device.
  const rasterizers = {
    hardware: await createRasterizer({ device, workShape: 'hardware', maps: false }),
    software: await createRasterizer({ device, workShape: 'software', maps: false }),
  };
  const report: WorkReport = { ...size, counts: [], dispatches: [] };
  const sheets = COUNTED_PIXELS.map(
    (pixels): CreateWorkload =>
      () =>
        sweepWorkload(size, pixels),
  );
  for (const create of [...sheets, WORKLOADS.scan, WORKLOADS.crowd, WORKLOADS.rods]) {
    const workload = await create(size);
    const { name } = workload;
    await announce(name);
    const variants = CULLING.map((culling) => ({ culling }));
    const counts = await countSecondFrames(rasterizers[workShape], workload, variants);
    report.counts.push(...counts.map((each, i) => ({ name, ...variants[i], ...each })));
  }
  for (const workload of dispatchWorkloads(size)) {
    const { name } = workload;
    await announce(name);
    const variants = SAMPLES.map((samples) => ({ samples }));
    for (const shape of WORK_SHAPES) {
      const counts = await countSecondFrames(rasterizers[shape], workload, variants);
      report.dispatches.push(
        ...counts.map(({ dispatches }, i) => ({
          name,
          workShape: shape,
          ...variants[i],
          dispatches,
        })),
      );
    }
  }
  return report;
}

export async function runWork(
  plan: Plan,
  announce: (name: string) => Promise<void>,
): Promise<WorkReport> {
  const device = await requestBenchmarkDevice();
  try {
    return await withoutGpuErrors(device, () => countAll(device, plan, announce));
  } finally {
    device.destroy();
  }
}
