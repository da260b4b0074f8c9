import type { Camera } from '../camera/types.ts';
import type { Scene } from '../scene/types.ts';

/**
 * A URL, one file or its bytes, dropped files, or a map from relative paths to bytes. In Node, also
 * a path or a `file:` URL. Any may hold a zip or a gzip file. Bytes are never changed, but the worker
 * gets a copy of them, so a `File` or `Blob` takes less memory. For a `Response`, pass its `blob()`.
 */
export type ModelSource =
  string | URL | Uint8Array | ArrayBuffer | Blob | File[] | FileList | Map<string, Uint8Array>;

export interface LoadOptions {
  /** The path of the model among several files. Default: the likeliest, with a warning. */
  entry?: string;
  /** Cancels the loading, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called in the `read` phase of each file, and in the `parse` phase of the model. */
  onProgress?: (progress: LoadProgress) => void;
  /** Default true, since OBJ, PLY, STL and Draco promise no winding. glTF states its own sides. */
  twoSided?: boolean;
  /**
   * Up to 16 properties of a PLY's vertices, in any letter case. They become `Mesh.data`, interleaved
   * in this order, and are not scaled, made linear or moved by `origin`.
   */
  data?: readonly string[];
  /**
   * A PLY's property of whole numbers, which becomes `primitiveLabels` or `vertexLabels`. If faces and
   * vertices both have it, the faces' is taken, unless you write it as in `vertex.label`.
   */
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

/** `gltf` also stands for GLB and VRM. */
export type ModelFormat = 'gltf' | 'obj' | 'ply' | 'stl' | 'draco';

export interface Model {
  /** The name of the file that was read, as errors give it. */
  name: string;
  format: ModelFormat;
  /** For `setScene`. Images stay encoded, unless they were KTX2, TGA, too large or given an opacity map. */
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
  /**
   * In the model file's own coordinates, so subtract `Model.origin` from the eye. Calibration files
   * give no planes: `far` is Infinity, and `near` is a placeholder of 0.001 to set for your scene.
   */
  camera: Camera;
  /** The image's size, in pixels. */
  width: number;
  height: number;
}

export interface Cameras {
  /** COLMAP's in the order of their names, and others in the file's order. Never empty. */
  frames: CameraFrame[];
  warnings: string[];
}
