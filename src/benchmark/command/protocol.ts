// What the command and its page say to each other.
import type { WorkCounts, WorkShapeName } from 'rastrum';
import {
  type Environment,
  type FrameSize,
  type HeadlineFindings,
  OURS,
  PIPELINE,
  type ShapeResult,
  type WorkloadResult,
} from '../types.ts';

export const WORKLOADS = [
  'scan',
  'micro',
  'crowd',
  'medium',
  'large',
  'points',
  'sheet-750',
  'sheet-30',
  'stack-30',
  'glass-750',
  'sheet-750-4x',
  'scan-4x',
  'sheet-750-ids',
  'scan-ids',
  'interior',
  'rods',
  'scan-unculled',
  'micro-unculled',
  'crowd-unculled',
  'scan-opencv',
  'scan-fisheye',
  'scan-fisheye-wide',
  'scan-panorama',
  'scan-physical',
] as const;
export const CONTENDERS = [OURS, PIPELINE, 'three', 'three-standard'] as const;
export const SCALE_CASES = [
  'huge-mesh',
  'billion',
  'instances',
  'meshes',
  '4k',
  'fill',
  'set-scene',
  'moving',
  'still',
  'limit',
] as const;
export const WORK_SHAPES = ['hardware', 'software'] as const;
export const DRAGON_FILES = { full: 'dragon_vrip.ply.gz', small: 'dragon_vrip_res3.ply.gz' };

export const ROUTES = {
  plan: '/command/plan',
  message: '/command/message',
  dragons: '/command/dragons/',
};

export type WorkloadName = (typeof WORKLOADS)[number];
export type ContenderName = (typeof CONTENDERS)[number];
export type ScaleName = (typeof SCALE_CASES)[number];

export interface Plan {
  workloads: WorkloadName[];
  headline: boolean;
  sweep: boolean;
  scale: ScaleName[];
  work: boolean;
  /** Absent: it follows the adapter. */
  workShape?: WorkShapeName;
  contenders: ContenderName[];
  size: FrameSize;
  warmUps: number;
  samples: number;
  profile: boolean;
  pictures: boolean;
}

export interface ScaleOutcome {
  passed: boolean;
  /** What was checked, and what was found. */
  check: string;
  figures: Record<string, number>;
}

export type ScaleResult = { name: ScaleName } & ScaleOutcome;

export type WorkResult = { name: string; culling: boolean } & WorkCounts;

export interface DispatchResult {
  name: string;
  workShape: WorkShapeName;
  samples: 1 | 4;
  dispatches: number;
}

export interface WorkReport extends FrameSize {
  counts: WorkResult[];
  dispatches: DispatchResult[];
}

export type Message =
  | { kind: 'environment'; environment: Environment }
  | { kind: 'progress'; text: string }
  | { kind: 'headline'; findings: HeadlineFindings }
  | { kind: 'workShapes'; result: ShapeResult }
  | { kind: 'workloads' | 'sweep'; result: WorkloadResult }
  | { kind: 'scale'; result: ScaleResult }
  | { kind: 'work'; result: WorkReport }
  | { kind: 'picture'; name: string; pngBase64: string }
  | { kind: 'error'; text: string }
  | { kind: 'done' };
