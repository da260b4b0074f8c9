import type { Camera, Lighting, Projection, RenderOptions, Scene } from 'rastrum';
import type { Size } from '../canvas.ts';
import type { Bounds } from '../../scene/types.ts';
import type { Direction } from '../navigation/orbit.ts';

/** A scene, and how to look at it. Boxes are in world space. */
export interface Exhibit {
  name: string;
  scene: Scene;
  /** What is framed. */
  subject: Bounds;
  /** What else must lie between near and far, such as a floor. */
  backdrop: Bounds[];
  direction: Direction;
}

/** The render options that choose what a picture shows. */
export type ViewOptions = Pick<
  RenderOptions,
  'view' | 'wireframe' | 'depthAs' | 'uvAs' | 'colorBy' | 'depthBits' | 'samples'
>;

/** The context is cleared and untransformed, and its canvas covers the picture exactly. */
export type Overlay = (context: CanvasRenderingContext2D, camera: Camera, frame: Size) => void;

/** How a scene opens. */
export interface Look {
  options?: ViewOptions;
  /** Default `eye`. */
  lighting?: Lighting;
  /** What is shown right of the divider. Absent: no divider. */
  split?: ViewOptions;
  /** Replaces the automatic projection, near and far included. The exhibit still frames the eye. */
  projection?: Projection;
  /** Replaces the framing, until the user moves. */
  camera?: (frame: Size) => Camera;
  /** The frame's height, for a picture of few pixels that is shown enlarged. */
  heightPixels?: (aspect: number) => number;
  /** Draws over each frame. */
  overlay?: Overlay;
}

export interface BuiltInScene {
  title: string;
  /** One sentence on what to look for. */
  description: string;
  create(): Promise<Exhibit>;
  look: Look;
}
