// Walking with the keyboard. It is a mode, because three of its keys are shortcuts otherwise.
import { vec3d } from 'wgpu-matrix';
import { shift, type Stance } from '../../controls/moves.ts';
import { toOrbit } from '../../controls/orbit.ts';
import type { Rig } from '../../controls/steering.ts';
import { cameraAxes } from '../../scene/framing.ts';
import { element, isForPicture } from '../ui/dom.ts';

/** Right, up and back, by the key's position, so that every layout has them under one hand. */
const STRIDES: Record<string, number[] | undefined> = {
  KeyW: [0, 0, -1],
  KeyA: [-1, 0, 0],
  KeyS: [0, 0, 1],
  KeyD: [1, 0, 0],
  KeyQ: [0, -1, 0],
  KeyE: [0, 1, 0],
};
const RADII_PER_SECOND = 0.4;
const RUNNING_GAIN = 4;
/** A tap between two frames still moves, and a stalled page does not leap. */
const [TAP_SECONDS, MAX_STEP_SECONDS] = [1 / 60, 0.25];

/** Stays level, however the gaze is pitched. The stride is right, up and back, in radii. */
export function walk(stance: Stance, stride: number[]): Stance {
  const { u, v, w } = cameraAxes({ ...toOrbit(stance.pose), pitchRadians: 0 });
  const offset = [0, 1, 2].map((k) => stance.radius * vec3d.dot([u[k], v[k], w[k]], stride));
  return shift(stance, offset);
}

/** Gives the function that tells whether the user is walking. */
export function bindWalk(rig: Rig): () => boolean {
  const held = new Set<string>();
  let [walking, running, scheduled] = [false, false, false];
  let steppedMs = 0;

  function setWalking(on: boolean): void {
    walking = on;
    held.clear();
    element('walk').ariaPressed = String(on);
    element('walking').hidden = !on;
  }

  function step(seconds: number): void {
    steppedMs = performance.now();
    const stance = rig.stance();
    const sum = [0, 1, 2].map((k) => [...held].reduce((x, code) => x + STRIDES[code]![k], 0));
    const radii = seconds * RADII_PER_SECOND * (running ? RUNNING_GAIN : 1);
    if (stance && sum.some(Boolean)) {
      rig.take(walk(stance, [...vec3d.setLength(sum, radii)]));
    }
    if (scheduled || held.size === 0) return;
    scheduled = true;
    requestAnimationFrame(() => {
      scheduled = false;
      step(Math.min((performance.now() - steppedMs) / 1000, MAX_STEP_SECONDS));
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    running = event.shiftKey;
    // macOS sends no keyup for a key that is let go under Command.
    if (event.metaKey) held.clear();
    if (!isForPicture(event)) return;
    if (!walking && event.key.toLowerCase() === 'w') setWalking(true);
    if (!walking) return;
    if (event.key === 'Escape') setWalking(false);
    else if (!STRIDES[event.code]) return;
    else if (!held.has(event.code)) {
      held.add(event.code);
      step(TAP_SECONDS);
    }
    event.preventDefault();
  }

  element('walk').addEventListener('click', () => setWalking(!walking));
  // Before the shortcuts, which leave alone what has been prevented.
  addEventListener('keydown', onKeyDown, { capture: true });
  addEventListener('keyup', ({ code, shiftKey }) => {
    running = shiftKey;
    held.delete(code);
  });
  addEventListener('blur', () => held.clear());
  return () => walking;
}
