// What the command's names stand for.
import { createIdRenderer } from '../../../reference/id-renderer.ts';
import { createReferenceRenderer } from '../../../reference/renderer.ts';
import { createRastrumContender } from '../../rastrum-contender.ts';
import type { CreateContender, FrameSize, Workload } from '../../types.ts';
import { interiorWorkload } from '../../workloads/interior.ts';
import { throughLens } from '../../workloads/lenses.ts';
import { pointsWorkload } from '../../workloads/points.ts';
import { rodsWorkload } from '../../workloads/rods.ts';
import {
  glassWorkload,
  largeWorkload,
  mediumWorkload,
  microWorkload,
  singleSheetWorkload,
  stackWorkload,
} from '../../workloads/sheets.ts';
import type { ContenderName, Plan, WorkloadName } from '../protocol.ts';
import { crowdWorkload, physicalScanWorkload, scanWorkload } from './dragons.ts';
import { createThreeContender, threeCanDraw } from './three/contender.ts';
import { createStandardContender } from './three/standard.ts';

export type CreateWorkload = (size: FrameSize) => Workload | Promise<Workload>;

function variant(create: CreateWorkload, changes: Partial<Workload>): CreateWorkload {
  return async (size) => ({ ...(await create(size)), ...changes });
}

const sheet750: CreateWorkload = (size) => singleSheetWorkload(size, 750);

export const WORKLOADS: Record<WorkloadName, CreateWorkload> = {
  scan: scanWorkload,
  micro: microWorkload,
  crowd: crowdWorkload,
  medium: mediumWorkload,
  large: largeWorkload,
  points: pointsWorkload,
  'sheet-750': sheet750,
  'sheet-30': (size) => singleSheetWorkload(size, 30),
  'stack-30': stackWorkload,
  'glass-750': glassWorkload,
  'sheet-750-4x': variant(sheet750, { samples: 4 }),
  'scan-4x': variant(scanWorkload, { samples: 4 }),
  'sheet-750-ids': variant(sheet750, { ids: 'triangle' }),
  'scan-ids': variant(scanWorkload, { ids: 'depth' }),
  interior: interiorWorkload,
  rods: rodsWorkload,
  'scan-unculled': variant(scanWorkload, { culling: false }),
  'micro-unculled': variant(microWorkload, { culling: false }),
  'crowd-unculled': variant(crowdWorkload, { culling: false }),
  'scan-opencv': async (size) => throughLens(await scanWorkload(size), 'opencv'),
  'scan-fisheye': async (size) => throughLens(await scanWorkload(size), 'fisheye'),
  'scan-fisheye-wide': async (size) => throughLens(await scanWorkload(size), 'wide fisheye'),
  'scan-panorama': async (size) => throughLens(await scanWorkload(size), 'equirectangular'),
  'scan-physical': physicalScanWorkload,
};

/** Those of the chosen contenders that can draw the workload as it is specified. */
export function contendersFor(
  workload: Workload,
  { contenders, workShape }: Pick<Plan, 'contenders' | 'workShape'>,
): Record<string, CreateContender> {
  const { ids } = workload;
  const all: Record<ContenderName, CreateContender> = {
    rastrum: (device, drawn, signal) => createRastrumContender(device, drawn, signal, workShape),
    pipeline: ids
      ? (device, drawn) => createIdRenderer(device, drawn, ids)
      : createReferenceRenderer,
    three: createThreeContender,
    'three-standard': createStandardContender,
  };
  const able = contenders
    .filter((name) => name === 'rastrum' || !workload.bendsLines)
    .filter((name) => name === 'rastrum' || (name === 'three-standard') === !!workload.environment)
    .filter((name) => name !== 'three' || threeCanDraw(workload));
  return Object.fromEntries(able.map((name) => [name, all[name]]));
}
