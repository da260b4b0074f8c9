export type Vec3 = readonly number[] | Float32Array | Float64Array;

/** 4×4, column-major, in doubles. */
export type Matrix = Float64Array;

/** Plain data, in world space. `gaze` and `up` must be neither zero nor parallel. */
export interface Camera {
  eye: Vec3;
  /** The direction of view, of any length. */
  gaze: Vec3;
  up: Vec3;
  projection: Projection;
}

export interface LookAtOptions {
  eye: Vec3;
  target: Vec3;
  /** Default +y. */
  up?: Vec3;
  /** Default: a perspective of 40°, from a thousandth of the target's distance to infinity. */
  projection?: Projection;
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

/**
 * The focal lengths `fx` and `fy` and the principal point `cx`, `cy`, in pixels of an image of
 * `width` by `height`. As in OpenCV, (0, 0) is the centre of the top-left pixel. A frame of another
 * size shows the same view, scaled.
 */
export interface Intrinsics {
  width: number;
  height: number;
  fx: number;
  fy: number;
  cx: number;
  cy: number;
}

/**
 * A calibrated camera. `near` and `far` are distances, and `far` may be Infinity. `distortion` is
 * k1, k2, p1, p2, k3, k4, k5, k6 for `opencv`, and k1 to k4 of OpenCV's model for `fisheye`. Missing
 * terms are 0. `equirectangular` shows the whole sphere, with the gaze at the frame's centre.
 */
export type Lens = { near: number; far: number } & (
  | ({ kind: 'pinhole' } & Intrinsics)
  | ({ kind: 'opencv'; distortion: readonly number[] } & Intrinsics)
  | ({ kind: 'fisheye'; distortion?: readonly number[] } & Intrinsics)
  | { kind: 'equirectangular' }
);

export type Projection =
  | Lens
  /** `fovY` is the whole angle, in radians. `far` may be Infinity. */
  | { kind: 'perspective'; fovY: number; near: number; far: number }
  /** Off-axis perspective, with the window on the near plane. `far` may be Infinity. */
  | ({ kind: 'frustum' } & ViewVolume)
  | ({ kind: 'orthographic' } & ViewVolume)
  /** Parallel along `direction` in camera space, onto the plane z = `planeZ` (default -near). */
  | ({ kind: 'oblique'; direction: Vec3; planeZ?: number } & ViewVolume)
  /** Perspective towards `point` in camera space, with the window on the plane z = `planeZ`. */
  | ({ kind: 'reference-point'; point: Vec3; planeZ: number } & ViewVolume)
  /** From camera space, column-major. `depth` says where it sends the near and far planes. */
  | { kind: 'matrix'; matrix: ArrayLike<number>; depth?: DepthConvention };

/**
 * z at the near and the far plane: 1 and -1 in `canonical`, the default, like M_per; -1 and 1 in
 * `opengl`, as in three.js and gl-matrix; 0 and 1 in `webgpu`, as in wgpu-matrix; 1 and 0 in `reversed`.
 */
export type DepthConvention = 'canonical' | 'opengl' | 'webgpu' | 'reversed';
