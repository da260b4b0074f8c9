// Applies a gesture at once, and again from its start when the depth under it has been read.
import type { Vec3 } from '../camera/types.ts';
import { pan, pointUnder, sightOf, type Stance, turn, withPivotAt, zoom } from './moves.ts';
import type { Pose } from './orbit.ts';
import { depthOn, type Place } from './sight.ts';

/** Whoever holds the camera. */
export interface Rig {
  /** Nothing while there is no camera. Its pose is the very object that `take` was last given. */
  stance(): Stance | undefined;
  take(stance: Stance): void;
  /** The surface at a place of the last frame, in world space. */
  pick(place: Place): Promise<Vec3 | undefined>;
  /** Whether a turn is about the eye. */
  looksAround?(): boolean;
}

/** `held` is where the gesture took hold of a surface, if it did. */
type Move = (stance: Stance, held?: Place) => Stance;

interface Grip {
  held?: Place;
  /** The moves so far, while the depth is on its way. */
  early?: Move[];
}

/** Turning the head is slower than circling a model. */
const LOOK_GAIN = 0.5;

export class Steering {
  readonly #rig: Rig;
  #grip: Grip = {};
  #lastPose?: Pose;

  constructor(rig: Rig) {
    this.#rig = rig;
  }

  get isPicking(): boolean {
    return this.#grip.early !== undefined;
  }

  /** Starts a gesture on what lies at `place`. */
  grab(place: Place): void {
    const start = this.#rig.stance();
    if (!start) return;
    const grip: Grip = (this.#grip = { early: [] });
    this.#lastPose = undefined;
    // Without a depth the gesture still works. A broken GPU is for the next frame to report.
    const picked = this.#rig.pick(place).catch(() => undefined);
    void picked.then((point) => {
      const moves = grip.early!;
      grip.early = undefined;
      if (grip !== this.#grip || this.#wasMovedByOthers()) return;
      const depth = point ? depthOn(sightOf(start, place), point) : 0;
      if (depth > 0) grip.held = place;
      const from = grip.held ? withPivotAt(start, depth) : start;
      const stance = moves.reduce((each, move) => move(each, grip.held), from);
      if (grip.held || `${stance.pose.eye}` !== `${this.#lastPose!.eye}`) this.#take(stance);
    });
  }

  /** Later moves go by the pivot alone. */
  release(): void {
    this.#grip = {};
  }

  /** In heights of the frame, x right and y down. */
  turn(x: number, y: number): void {
    if (this.#rig.looksAround?.()) {
      this.#apply((stance) => turn(stance, x * LOOK_GAIN, y * LOOK_GAIN, stance.pose.eye));
    } else this.#apply((stance, held) => turn(stance, x, y, held && pointUnder(stance, held)));
  }

  pan(from: Place, to: Place): void {
    this.#apply((stance) => pan(stance, from, to));
  }

  zoom(magnification: number, place: Place): void {
    // Until the depth is known, the last one is the best guess.
    this.#apply((stance, held) => zoom(stance, magnification, place, !!held || this.isPicking));
  }

  #wasMovedByOthers(): boolean {
    return this.#rig.stance()?.pose !== this.#lastPose;
  }

  #apply(move: Move): void {
    const stance = this.#rig.stance();
    if (!stance) return;
    if (this.#lastPose && stance.pose !== this.#lastPose) this.release();
    this.#grip.early?.push(move);
    this.#take(move(stance, this.#grip.held));
  }

  #take(stance: Stance): void {
    this.#lastPose = stance.pose;
    this.#rig.take(stance);
  }
}
