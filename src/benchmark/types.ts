import type {
  Camera,
  Environment as LightEnvironment,
  Scene,
  Statistics,
  WorkShapeName,
} from 'rastrum';
import type { PathResult } from '../check/result.ts';
import type { PictureCheck } from '../reference/difference.ts';
import type { ComparedChannel } from '../reference/id-picture.ts';

/** The contender that the others are compared with. */
export const OURS = 'rastrum';
export const PIPELINE = 'pipeline';

export interface FrameSize {
  width: number;
  height: number;
}

export type Primitive = 'triangle' | 'point';

export interface Workload extends FrameSize {
  /** May come from a file: show it as text only. */
  name: string;
  scene: Scene;
  /** Of a scene that is the same in every run. What Rastrum rasterizes of it is counted. */
  sceneVersion?: number;
  /** What is counted. Default `triangle`. */
  primitive?: Primitive;
  /** A closed path, on which no two consecutive frames are alike. */
  cameraAt(frame: number): Camera;
  /** Whether the camera has a lens that only Rastrum can draw through. */
  bendsLines?: boolean;
  /** Present if the lighting is physical, with neutral tone mapping. */
  environment?: LightEnvironment;
  /** How many times the scene covers each covered pixel, where that is known. */
  layers?: number;
  /** Samples a pixel. Default 1. */
  samples?: 1 | 4;
  /** Rastrum's cluster culling. Default true. */
  culling?: boolean;
  /** Present if depth and ids are drawn in place of colour. Names the one that is compared. */
  ids?: ComparedChannel;
}

/** Median stage times, with the counters of one frame. */
export interface Profile {
  method: 'timestamps' | 'queue';
  stageMs: Record<string, number>;
  statistics: Statistics;
}

/**
 * One way to draw a scene into an 8-bit sRGB texture that is cleared to transparent black, or into
 * depths and ids, which `readPicture` then paints.
 */
export interface Contender {
  /** Submits all of a frame's GPU work, and does not wait for it. */
  draw(camera: Camera): void;
  /** The last frame: sRGB rgba, top row first. */
  readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>>;
  /** Draws a frame for each camera. */
  profile?(cameras: Camera[]): Promise<Profile>;
  destroy(): void;
}

export type CreateContender = (
  device: GPUDevice,
  workload: Workload,
  signal?: AbortSignal,
) => Promise<Contender>;

export interface Spread {
  median: number;
  lowerQuartile: number;
  upperQuartile: number;
  min: number;
  max: number;
}

export interface ContenderResult {
  name: string;
  setupMs: number;
  frameMs: Spread;
  /** Each sample is the mean of this many frames. */
  framesPerSample: number;
  millionSubmittedPerSecond: number;
  /** Against Rastrum's picture. */
  picture?: PictureCheck;
  /** This contender's time over Rastrum's. Absent unless the pictures are the same. */
  speedUp?: number;
  profile?: Profile;
}

export interface WorkloadResult extends FrameSize {
  name: string;
  primitive: Primitive;
  submitted: number;
  coveredFraction: number;
  /** Covered pixels, times the layers, over submitted primitives. */
  pixelsEach: number;
  samples: number;
  contenders: ContenderResult[];
  sceneVersion?: number;
  /** With a scene version: the triangles that reached Rastrum's raster stages in one frame. */
  rasterized?: number;
  /** Of the headline: whether the work shape that drew it passed the check. */
  exact?: boolean;
}

/** One work shape's check, and its time for the headline's scene. */
export interface ShapeResult {
  workShape: WorkShapeName;
  /** Whether the adapter gets it unless another is asked for. */
  isDefault: boolean;
  exact: boolean;
  paths: PathResult[];
  /** Only of pixels that are right. `speedUp` is the pipeline's time over this one. */
  time?: { frameMs: Spread; samples: number; speedUp: number };
  /** Why there is no time, unless the run was stopped before it. */
  withheld?: string;
}

export interface Environment {
  adapter: string;
  software: boolean;
  browser: string;
  workShape?: WorkShapeName;
}

export interface Report {
  environment: Environment;
  workloads: WorkloadResult[];
  /** In order of triangle size. */
  sweep: WorkloadResult[];
  headline?: WorkloadResult;
  crowd?: WorkloadResult;
  /** The one that drew all other results comes first. */
  workShapes?: ShapeResult[];
}

export type HeadlineFindings = Pick<Report, 'headline' | 'workShapes'>;

/** The headline and the crowd come last, so that rows and columns of CSV keep their places. */
export function allResults({ workloads, sweep, headline, crowd }: Report): WorkloadResult[] {
  return [...workloads, ...sweep, headline, crowd].filter((each) => each !== undefined);
}
