export type Vec3 = readonly number[] | Float32Array | Float64Array;

/** 4×4, column-major, in doubles. */
export type Matrix = Float64Array;

export interface Camera {
  eye: Vec3;
  /** The direction of view, of any length. */
  gaze: Vec3;
  up: Vec3;
  projection: Projection;
}

/** A window in camera space. `near` and `far` are distances along the gaze. */
export interface ViewVolume {
  left: number;
  right: number;
  bottom: number;
  top: number;
  near: number;
  far: number;
}

export type Projection =
  /** `fovY` is the whole angle, in radians. `far` may be Infinity. */
  | { kind: 'perspective'; fovY: number; near: number; far: number }
  /** Off-axis perspective, with the window on the near plane. `far` may be Infinity. */
  | ({ kind: 'frustum' } & ViewVolume)
  | ({ kind: 'orthographic' } & ViewVolume)
  /** Parallel along `direction` in camera space, onto the plane z = `planeZ` (default -near). */
  | ({ kind: 'oblique'; direction: Vec3; planeZ?: number } & ViewVolume)
  /** Perspective towards `point` in camera space, with the window on the plane z = `planeZ`. */
  | ({ kind: 'reference-point'; point: Vec3; planeZ: number } & ViewVolume)
  /** Camera space to the canonical cube, near plane to z = +1, like M_per. Column-major. */
  | { kind: 'matrix'; matrix: ArrayLike<number> };
