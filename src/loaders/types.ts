import type { Camera } from '../camera/types.ts';
import type { Scene } from '../scene/types.ts';

/** A URL, dropped files, or relative path to bytes. In Node, also a file's path. Any may be a zip. */
export type ModelSource = string | URL | File[] | Map<string, Uint8Array>;

export interface LoadOptions {
  /** The path of the model among several files. Default: the likeliest, with a warning. */
  entry?: string;
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
  /** OBJ, PLY and STL promise no winding, so they are two-sided unless this is false. */
  twoSided?: boolean;
}

/** How far one phase of the work on one file has come. */
export interface LoadProgress {
  phase: 'read' | 'parse';
  file: string;
  loadedBytes: number;
  /** Absent while the size is unknown. */
  totalBytes?: number;
}

export type ModelFormat = 'gltf' | 'obj' | 'ply' | 'stl';

export interface Model {
  /** The name of the file that was read, as errors give it. */
  name: string;
  format: ModelFormat;
  /** Images are still encoded, unless they were KTX2 or too large; `setScene` decodes them. */
  scene: Scene;
  /** The file's own cameras, in the scene's coordinates. */
  cameras: { name: string; camera: Camera }[];
  /** Add this to a point of the scene to get the file's coordinates. Zero unless they are far out. */
  origin: [number, number, number];
  /** What the file asks for and the scene lacks, a sentence each. */
  warnings: string[];
}
