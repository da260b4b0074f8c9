import type { Camera, Rasterizer } from 'rastrum';
import type { Size } from '../canvas.ts';
import type { Exhibit } from '../scenes/types.ts';

/** What the camera panel needs of the page. Every property is read afresh after a change. */
export interface CameraHost {
  /** The camera of the picture. It and the exhibit are absent until a scene is open. */
  readonly camera: Camera | undefined;
  readonly exhibit: Exhibit | undefined;
  /** The frame's size in pixels, which gives the aspect and M_vp. */
  readonly size: Size;
  /** The open file's own cameras. */
  readonly cameras: readonly { name: string; camera: Camera }[];
  /** Holds the exhibit's scene. Another one, on another device, after a device loss. */
  readonly rasterizer: Rasterizer;
  /** Whether near and far follow the scene as the camera moves. */
  readonly automaticPlanes: boolean;
  /** Shows exactly this valid camera, and keeps its near and far from then on. */
  setCamera(camera: Camera): void;
  /** Fits near and far to the scene again, and leaves the rest of the camera. */
  useAutomaticPlanes(): void;
  /** Calls `listener` as soon as any of the above changes. Gives the function that stops it. */
  subscribe(listener: () => void): () => void;
}

/** What the picture shows at one moment. */
export interface Shot {
  camera: Camera;
  exhibit: Exhibit;
  size: Size;
  aspect: number;
}

/** A piece of the panel. */
export interface Part {
  element: HTMLElement;
  show(shot: Shot): void;
}

export function shotOf({ camera, exhibit, size }: CameraHost): Shot | undefined {
  return camera && exhibit && { camera, exhibit, size, aspect: size.width / size.height };
}
