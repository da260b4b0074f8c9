// The ways in which the buttons, the keys and the gestures move the camera.
import { batch } from '@preact/signals-core';
import type { Stance } from '../../controls/moves.ts';
import { isParallel } from '../../controls/projections.ts';
import { sceneBounds } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import * as state from '../state.ts';
import { type Axis, directionFrom } from './axes.ts';
import { framed, stanceOf, takeStance, type Viewpoint } from './viewpoint.ts';

/** Nothing unless a part is hidden. */
function shownBounds(): Bounds | undefined {
  const [hidden, exhibit] = [state.hidden.value, state.exhibit.value];
  const hides = hidden && hidden.meshes.length + hidden.materials.length > 0;
  return hides && exhibit ? sceneBounds(exhibit.scene, { outliers: false }) : undefined;
}

export function frameModel(): void {
  const box = shownBounds();
  state.move((_, around) => ({ pose: box && framed(box, around.exhibit.direction, around) }));
}

export function setUp(up: Axis): void {
  batch(() => {
    state.update({ up });
    frameModel();
  });
}

/** Keeps a parallel projection, which is what a view along an axis is often wanted for. */
export function viewFrom(side: Axis): void {
  state.move(({ lens }, around) => ({
    pose: framed(
      shownBounds() ?? around.exhibit.subject,
      directionFrom(side, state.up.value),
      around,
    ),
    lens: lens && isParallel(lens.projection) ? { ...lens, automaticPlanes: true } : undefined,
  }));
}

/** A move away from a dropped camera leaves its lens behind, and fills the window again. */
const free = (from: Viewpoint): Viewpoint => (state.through.value ? { pose: from.pose } : from);

export function presentStance(): Stance | undefined {
  const around = state.surroundings.value;
  return around && stanceOf(free(state.settings.value), around);
}

export function moveTo(stance: Stance): void {
  state.move((from, around) => takeStance(stance, free(from), around));
}
