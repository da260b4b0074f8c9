import type { Scene } from '../scene/types.ts';

/** A URL, dropped files, or relative path to bytes. In Node, also a file's path. */
export type ModelSource = string | URL | File[] | Map<string, Uint8Array>;

export interface LoadOptions {
  /** The path of the model among several files. Default: the first model file. */
  entry?: string;
  signal?: AbortSignal;
  onProgress?: (progress: LoadProgress) => void;
}

/** How much of one file has been read. */
export interface LoadProgress {
  file: string;
  loadedBytes: number;
  /** Absent while the size is unknown. */
  totalBytes?: number;
}

export interface Model {
  /** The name of the file that was read, as errors give it. */
  name: string;
  /** Images are still encoded; `setScene` decodes them. */
  scene: Scene;
  /** What the file asks for and the scene lacks, a sentence each. */
  warnings: string[];
}
