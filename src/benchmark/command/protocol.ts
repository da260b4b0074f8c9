// What the command and its page say to each other.
import { type Environment, type FrameSize, OURS, PIPELINE, type WorkloadResult } from '../types.ts';

export const WORKLOADS = ['scan', 'micro', 'crowd', 'medium', 'large', 'points'] as const;
export const CONTENDERS = [OURS, PIPELINE, 'three'] as const;
export const SCALE_CASES = [
  'huge-mesh',
  'billion',
  'instances',
  'meshes',
  '4k',
  'fill',
  'set-scene',
  'moving',
  'limit',
] as const;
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
  sweep: boolean;
  scale: ScaleName[];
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

export type Message =
  | { kind: 'environment'; environment: Environment }
  | { kind: 'progress'; text: string }
  | { kind: 'workloads' | 'sweep'; result: WorkloadResult }
  | { kind: 'scale'; result: ScaleResult }
  | { kind: 'picture'; name: string; pngBase64: string }
  | { kind: 'error'; text: string }
  | { kind: 'done' };
