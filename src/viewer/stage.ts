import type { Scene } from 'rastrum';
import { type Bounds, sceneBounds } from './navigation/bounds.ts';
import type { Direction } from './navigation/orbit.ts';

/** A scene, and how to look at it. Boxes are in world space. */
export interface Stage {
  name: string;
  scene: Scene;
  /** What is framed. */
  subject: Bounds;
  /** What else must lie between near and far, such as a floor. */
  backdrop: Bounds[];
  direction: Direction;
}

/** Shows a model from its front, a little to the side and above. */
export function stageModel(name: string, scene: Scene): Stage {
  const direction = { yawRadians: 0.45, pitchRadians: 0.25 };
  return { name, scene, subject: sceneBounds(scene), backdrop: [], direction };
}
