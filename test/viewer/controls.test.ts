import fc from 'fast-check';
import { cameraMatrix, frameScene, type Projection, projectionMatrix } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { pan, pointUnder, type Stance, turn, zoom } from '../../src/controls/moves.ts';
import { toPose } from '../../src/controls/orbit.ts';
import { withOpenPlanes } from '../../src/controls/projections.ts';
import { CENTRE, type Place } from '../../src/controls/sight.ts';
import { Steering } from '../../src/controls/steering.ts';
import { corners } from '../../src/scene/bounds.ts';
import { createProjector } from '../../src/viewer/camera/lenses.ts';
import { AXES, AXIS_NAMES, directionFrom } from '../../src/viewer/navigation/axes.ts';
import { walk } from '../../src/viewer/navigation/walk.ts';

const between = (min: number, max: number) =>
  fc.nat(1000).map((step) => min + ((max - min) * step) / 1000);
const places = fc.tuple(between(0.1, 0.9), between(0.1, 0.9));
const closeTo = (values: ArrayLike<number>, digits = 7) =>
  Array.from(values, (x) => expect.closeTo(x, digits));

const planes = { near: 2, far: 9 };
const volume = { left: -2, right: 2, bottom: -1, top: 1, ...planes };
const calibrated = { width: 200, height: 100, fx: 150, fy: 140, cx: 90, cy: 55, ...planes };
const PERSPECTIVE: Projection = { kind: 'perspective', fovY: Math.PI / 2, ...planes };
const ORTHOGRAPHIC: Projection = { kind: 'orthographic', ...volume };
const AHEAD: Stance = {
  pose: { eye: [0, 0, 0], gaze: [0, 0, -1], up: [0, 1, 0], pivotDistance: 10 },
  projection: PERSPECTIVE,
  aspect: 1,
  radius: 5,
};

describe.each<Projection>([
  PERSPECTIVE,
  ORTHOGRAPHIC,
  { kind: 'frustum', ...volume, left: -1 },
  { kind: 'oblique', ...volume, direction: [0.2, 0.1, -1] },
  { kind: 'reference-point', ...volume, point: [0.3, 0, 1], planeZ: -2 },
  { kind: 'opencv', ...calibrated, distortion: [0.1, 0.01] },
  { kind: 'fisheye', ...calibrated },
  { kind: 'equirectangular', ...planes },
])('through a $kind projection', (projection) => {
  const pose = { eye: [3, 1, 4], gaze: [-6, 1, -3], up: [0, 0, 2], pivotDistance: 5 };
  const start: Stance = { pose, projection, aspect: 2, radius: 2 };
  const placeOf = ({ pose, projection }: Stance, point: number[]) => {
    const [x, y] = createProjector({ ...pose, projection }, { width: 2, height: 1 }).place(point)!;
    return [x / 2, y];
  };

  test('the held point stays under the pointer through a turn, a zoom and a pan', () => {
    const property = fc.property(places, places, between(-1, 1), (from, to, amount) => {
      const point = [...pointUnder(start, from)];
      expect(placeOf(turn(start, amount, amount / 2, point), point)).toEqual(closeTo(from));
      expect(placeOf(zoom(start, 4 ** amount, from), point)).toEqual(closeTo(from));
      expect(placeOf(pan(start, from, to), point)).toEqual(closeTo(to));
    });
    fc.assert(property);
  });
});

test.each([true, false])('a zoom passes what it approaches (a surface: %s)', (atSurface) => {
  let stance = AHEAD;
  for (let notch = 0; notch < 48; notch++) stance = zoom(stance, 2 ** 0.2, CENTRE, atSurface);
  expect(stance.pose.eye[2]).toBeLessThan(-10);
});

test.each([PERSPECTIVE, ORTHOGRAPHIC])('open $kind planes cut off no corner', (projection) => {
  const box = { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] };
  const home = { ...frameScene(box), projection: { ...projection, near: 1 } };
  const property = fc.property(between(-3, 3), between(1, 900), (yawRadians, distance) => {
    const pose = toPose({ yawRadians, pitchRadians: 0.4, target: [0, 0, 0], distance });
    const toCanonical = projectionMatrix(withOpenPlanes(projection, pose, home), 1);
    return corners(box).every((corner) => {
      const inCamera = vec3d.transformMat4(corner, cameraMatrix(pose.eye, pose.gaze, pose.up));
      return Math.abs(vec3d.transformMat4(inCamera, toCanonical)[2]) < 1;
    });
  });
  fc.assert(property);
});

describe('a pan whose depth is late', () => {
  const RIGHT: Place = [0.75, 0.5];
  function startPan() {
    const held = { stance: AHEAD };
    let settle: (answer: unknown) => void;
    const steering = new Steering({
      stance: () => held.stance,
      take: (stance) => (held.stance = stance),
      pick: () => new Promise((resolve) => (settle = resolve)),
    });
    steering.grab(CENTRE);
    steering.pan(CENTRE, RIGHT);
    const answer = (value: unknown) => {
      settle(value);
      return new Promise((wake) => setTimeout(wake));
    };
    return { held, steering, answer, eyeX: () => held.stance.pose.eye[0] };
  }

  // At 90°, a quarter of the frame is half the depth.
  test('moves at once, is corrected, and goes on at that depth', async () => {
    const { steering, answer, eyeX } = startPan();
    expect(eyeX()).toBeCloseTo(-5, 9);
    await answer([0, 0, -2]);
    expect(eyeX()).toBeCloseTo(-1, 9);
    steering.pan(RIGHT, [1, 0.5]);
    expect(eyeX()).toBeCloseTo(-2, 9);
  });

  test.each([
    ['the background', () => undefined],
    ['a point behind the eye', () => [0, 0, 2]],
    ['a failure', () => Promise.reject(new Error('lost'))],
  ])('keeps its move after %s', async (_, value) => {
    const { answer, eyeX } = startPan();
    await answer(value());
    expect(eyeX()).toBeCloseTo(-5, 9);
  });

  test('does not undo a camera that was set meanwhile', async () => {
    const { held, answer } = startPan();
    held.stance = AHEAD;
    await answer([0, 0, -2]);
    expect(held.stance).toBe(AHEAD);
  });
});

test('an axis view looks along its axis, whichever axis is up', () => {
  for (const up of AXIS_NAMES) {
    for (const side of AXIS_NAMES) {
      const { eye } = toPose({ ...directionFrom(side, up), target: [0, 0, 0], distance: 1 });
      expect(eye).toEqual(closeTo(AXES[side], 5));
    }
  }
});

test('a walk stays level under a pitched gaze', () => {
  const pose = { eye: [0, 0, 0], gaze: [0, 1, -1], up: [0, 0, 1], pivotDistance: 1 };
  expect(walk({ ...AHEAD, pose }, [0.2, 0.4, -1]).pose.eye).toEqual(closeTo([1, 5, 2]));
});
