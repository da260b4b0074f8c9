// Cameras given by intrinsics, in doubles: from a point to its pixel, and from a pixel to its ray.
// Pixels count as in OpenCV, with (0, 0) at the centre of the top-left one. The models are those of
// OpenCV's projectPoints and fisheye::projectPoints.
import type { Intrinsics, Lens, Projection, Vec3 } from './types.ts';
import { validateProjection } from './validate.ts';

/** @inline */
interface Size {
  width: number;
  height: number;
}

/** Both ways between pixels and directions, in OpenCV's axes: x right, y down, z forward. */
export interface LensMap {
  /** Writes a direction, and returns whether the pixel has one. */
  toRay(x: number, y: number, ray: Float64Array): boolean;
  toPixel(x: number, y: number, z: number): [number, number] | undefined;
}

/** No plane can hold rays much nearer than this to a right angle. */
const MAX_PLANAR_RADIANS = (85 * Math.PI) / 180;
const TABLE_STEPS = 2048;
const MAX_NEWTON_STEPS = 20;
/** In focal lengths. */
const CONVERGED = 1e-11;

/** Whether it is a real camera, which `lensMapping` accepts. */
export function isLens(projection: Projection): projection is Lens {
  return ['pinhole', 'opencv', 'fisheye', 'equirectangular'].includes(projection.kind);
}

/** Whether straight edges bend, so that no matrix can stand for it. */
export function bendsRays(projection: Projection): boolean {
  if (projection.kind === 'opencv') return Array.from(projection.distortion).some(Boolean);
  return projection.kind === 'fisheye' || projection.kind === 'equirectangular';
}

/** A radius on the image as a function of the angle from the axis, up to where it folds back. */
class RadialTable {
  readonly maxRadians: number;
  private readonly radii = [0];
  private readonly stepRadians: number;

  constructor(radiusAt: (radians: number) => number, limitRadians: number) {
    this.stepRadians = limitRadians / TABLE_STEPS;
    for (let i = 1; i <= TABLE_STEPS; i++) {
      const radius = radiusAt(i * this.stepRadians);
      if (!(radius > this.radii[i - 1] && radius < Infinity)) break;
      this.radii.push(radius);
    }
    this.maxRadians = Math.min(this.radii.length * this.stepRadians, limitRadians);
  }

  /** A first guess, which stays short of the fold. */
  radiansNear(radius: number): number {
    const { radii } = this;
    let [low, high] = [0, radii.length - 1];
    if (radius >= radii[high]) return Math.max(high - 1, 0) * this.stepRadians;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (radii[middle] <= radius) low = middle;
      else high = middle;
    }
    return (low + (radius - radii[low]) / (radii[high] - radii[low])) * this.stepRadians;
  }
}

/** On the image plane at z = 1. */
function radialTangential(distortion: ArrayLike<number>): LensMap {
  const [k1 = 0, k2 = 0, p1 = 0, p2 = 0, k3 = 0, k4 = 0, k5 = 0, k6 = 0] = Array.from(distortion);
  const above = (s: number): number => 1 + s * (k1 + s * (k2 + s * k3));
  const below = (s: number): number => 1 + s * (k4 + s * (k5 + s * k6));
  const table = new RadialTable((radians) => {
    const r = Math.tan(radians);
    return (r * above(r * r)) / below(r * r);
  }, MAX_PLANAR_RADIANS);
  const maxSquared = Math.tan(table.maxRadians) ** 2;
  const bentX = (x: number, y: number, s: number, radial: number): number =>
    x * radial + 2 * p1 * x * y + p2 * (s + 2 * x * x);
  const bentY = (x: number, y: number, s: number, radial: number): number =>
    y * radial + p1 * (s + 2 * y * y) + 2 * p2 * x * y;
  return {
    toPixel(across, down, z) {
      const [x, y] = [across / z, down / z];
      const s = x * x + y * y;
      const radial = above(s) / below(s);
      return z > 0 && s <= maxSquared
        ? [bentX(x, y, s, radial), bentY(x, y, s, radial)]
        : undefined;
    },
    toRay(wantedX, wantedY, ray) {
      const radius = Math.sqrt(wantedX * wantedX + wantedY * wantedY);
      const scale = radius > 0 ? Math.tan(table.radiansNear(radius)) / radius : 0;
      let x = wantedX * scale;
      let y = wantedY * scale;
      for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
        const s = x * x + y * y;
        const radial = above(s) / below(s);
        const rising = k1 + s * (2 * k2 + 3 * s * k3) - radial * (k4 + s * (2 * k5 + 3 * s * k6));
        const slope = (2 * rising) / below(s);
        const xx = radial + slope * x * x + 2 * p1 * y + 6 * p2 * x;
        const xy = slope * x * y + 2 * p1 * x + 2 * p2 * y;
        const yy = radial + slope * y * y + 6 * p1 * y + 2 * p2 * x;
        const determinant = xx * yy - xy * xy;
        const errorX = bentX(x, y, s, radial) - wantedX;
        const errorY = bentY(x, y, s, radial) - wantedY;
        if (Math.abs(errorX) + Math.abs(errorY) < CONVERGED) {
          ray[0] = x;
          ray[1] = y;
          ray[2] = 1;
          return determinant > 0 && s <= maxSquared;
        }
        x -= (yy * errorX - xy * errorY) / determinant;
        y -= (xx * errorY - xy * errorX) / determinant;
      }
      return false;
    },
  };
}

/** Kannala and Brandt's model, in which the radius is a polynomial in the angle. */
function fisheye(distortion: ArrayLike<number>): LensMap {
  const [k1 = 0, k2 = 0, k3 = 0, k4 = 0] = Array.from(distortion);
  const radiusAt = (t: number, s = t * t): number =>
    t * (1 + s * (k1 + s * (k2 + s * (k3 + s * k4))));
  const table = new RadialTable(radiusAt, Math.PI);
  return {
    toPixel(x, y, z) {
      const off = Math.hypot(x, y);
      const radians = Math.atan2(off, z);
      const scale = radiusAt(radians) / (off || 1);
      return radians <= table.maxRadians && (off > 0 || z > 0) ? [x * scale, y * scale] : undefined;
    },
    toRay(x, y, ray) {
      const radius = Math.sqrt(x * x + y * y);
      let radians = table.radiansNear(radius);
      for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
        const s = radians * radians;
        const slope = 1 + s * (3 * k1 + s * (5 * k2 + s * (7 * k3 + s * 9 * k4)));
        const error = radiusAt(radians) - radius;
        if (Math.abs(error) < CONVERGED) {
          const scale = Math.sin(radians) / (radius || 1);
          ray[0] = x * scale;
          ray[1] = y * scale;
          ray[2] = Math.cos(radians);
          return slope > 0 && radians >= 0 && radians <= table.maxRadians;
        }
        radians -= error / slope;
      }
      return false;
    },
  };
}

/** With longitude and latitude, in radians, as the image's x and y. */
const EQUIRECTANGULAR: LensMap = {
  toPixel: (x, y, z) => [Math.atan2(x, z), Math.atan2(y, Math.hypot(x, z))],
  toRay(longitude, latitude, ray) {
    ray[0] = Math.cos(latitude) * Math.sin(longitude);
    ray[1] = Math.sin(latitude);
    ray[2] = Math.cos(latitude) * Math.cos(longitude);
    return true;
  },
};

/** For a frame of that size, which need not be the size that the camera was calibrated at. */
export function intrinsicsAt(lens: Lens, { width, height }: Size): Intrinsics {
  const whole = { width: 2, height: 2, fx: 1 / Math.PI, fy: 2 / Math.PI, cx: 0.5, cy: 0.5 };
  const from = lens.kind === 'equirectangular' ? whole : lens;
  const [scaleX, scaleY] = [width / from.width, height / from.height];
  return {
    width,
    height,
    fx: from.fx * scaleX,
    fy: from.fy * scaleY,
    cx: (from.cx + 0.5) * scaleX - 0.5,
    cy: (from.cy + 0.5) * scaleY - 0.5,
  };
}

export function lensMap(lens: Lens, size: Size): LensMap {
  const { fx, fy, cx, cy } = intrinsicsAt(lens, size);
  const model =
    lens.kind === 'equirectangular'
      ? EQUIRECTANGULAR
      : lens.kind === 'fisheye'
        ? fisheye(lens.distortion ?? [])
        : radialTangential(lens.kind === 'opencv' ? lens.distortion : []);
  return {
    toRay: (x, y, ray) => model.toRay((x - cx) / fx, (y - cy) / fy, ray),
    toPixel(x, y, z) {
      const place = model.toPixel(x, y, z);
      return place && [place[0] * fx + cx, place[1] * fy + cy];
    },
  };
}

/** A lens's two directions for one size of frame. Points and rays are in camera space. */
export interface LensMapping {
  /** A unit vector, or nothing beyond where the lens folds back. */
  rayOf(x: number, y: number): [number, number, number] | undefined;
  /** It may lie outside the frame. Nothing if the lens does not see the point. */
  pixelOf(point: Vec3): [number, number] | undefined;
}

/** Maps between a lens's pixels and its rays, in doubles, for a frame of `size` pixels. */
export function lensMapping(lens: Lens, size: Size): LensMapping {
  validateProjection(lens);
  const map = lensMap(lens, size);
  const ray = new Float64Array(3);
  return {
    rayOf(x, y) {
      if (!map.toRay(x, y, ray)) return undefined;
      const length = Math.hypot(...ray);
      return [ray[0] / length, -ray[1] / length, -ray[2] / length];
    },
    pixelOf: (point) => map.toPixel(point[0], -point[1], -point[2]),
  };
}
