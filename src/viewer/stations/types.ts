// A station is a camera from a file: where a photograph was taken, and through what lens.
import type { CameraFrame } from 'rastrum/loaders';

/** A photograph is read only when it is shown. */
export type ReadFile = () => Promise<Blob>;

/** Its camera is in the scene's coordinates. */
export interface Station extends CameraFrame {
  photograph?: ReadFile;
}

/** The cameras and images that were given for a scene. Either may come first. */
export interface Survey {
  stations: Station[];
  /** By normalised path. */
  images: Map<string, ReadFile>;
}

/** The station that is looked through. */
export interface Visit {
  station: Station;
  photograph?: ImageBitmap;
  /** What is wrong with the photograph, as a sentence. */
  problem?: string;
}
