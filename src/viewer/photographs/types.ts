import type { CameraFrame } from 'rastrum/loaders';

/** A photograph is read only when it is shown. */
export type ReadFile = () => Promise<Blob>;

/** A camera from a dropped camera file, in the scene's coordinates. */
export interface DroppedCamera extends CameraFrame {
  readPhotograph?: ReadFile;
}

/** The cameras and images that were given for a scene. Either may come first. */
export interface CameraSet {
  cameras: DroppedCamera[];
  /** By normalised path. */
  images: Map<string, ReadFile>;
}

/** A dropped camera that is looked through. */
export interface ChosenCamera extends DroppedCamera {
  photograph?: ImageBitmap;
  /** What is wrong with the photograph, as a sentence. */
  problem?: string;
}
