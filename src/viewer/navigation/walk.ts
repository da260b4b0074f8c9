// Walking with the keyboard. It is a mode, because three of its keys are shortcuts otherwise.
import { vec3d } from 'wgpu-matrix';
import { shift, type Stance } from '../../controls/moves.ts';
import { toOrbit } from '../../controls/orbit.ts';
import { cameraAxes } from '../../scene/framing.ts';
import * as state from '../state.ts';
import { presentStance, moveTo } from './moves.ts';

/** Right, up and back, by the key's position, so that every layout has them under one hand. */
export const STRIDES: Record<string, number[] | undefined> = {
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

const held = new Set<string>();
let [running, scheduled] = [false, false];
let steppedMs = 0;

export function setWalking(on: boolean): void {
  state.walking.value = on;
  held.clear();
}

function step(seconds: number): void {
  steppedMs = performance.now();
  const stance = presentStance();
  const sum = [0, 1, 2].map((k) => [...held].reduce((x, code) => x + STRIDES[code]![k], 0));
  const radii = seconds * RADII_PER_SECOND * (running ? RUNNING_GAIN : 1);
  if (stance && sum.some(Boolean)) moveTo(walk(stance, [...vec3d.setLength(sum, radii)]));
  if (scheduled || held.size === 0) return;
  scheduled = true;
  requestAnimationFrame(() => {
    scheduled = false;
    step(Math.min((performance.now() - steppedMs) / 1000, MAX_STEP_SECONDS));
  });
}

/** Starts a walk, which goes in the key's direction until it is let go. */
export function stride({ code }: KeyboardEvent): void {
  state.walking.value = true;
  if (!STRIDES[code] || held.has(code)) return;
  held.add(code);
  step(TAP_SECONDS);
}

export function noteModifiers({ shiftKey, metaKey }: KeyboardEvent): void {
  running = shiftKey;
  // macOS sends no keyup for a key that is let go under Command.
  if (metaKey) held.clear();
}

/** Without an event, of every key. */
export function letGo(event?: KeyboardEvent): void {
  if (!event) return held.clear();
  running = event.shiftKey;
  held.delete(event.code);
}
