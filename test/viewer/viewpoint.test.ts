import { type Camera, cameraMatrix, type Projection, projectionMatrix } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { pan, type Stance, turn, zoom } from '../../src/controls/moves.ts';
import { CENTRE } from '../../src/controls/sight.ts';
import { corners } from '../../src/scene/bounds.ts';
import {
  adopt,
  cameraOf,
  stanceOf,
  takeStance,
  type Viewpoint,
} from '../../src/viewer/navigation/viewpoint.ts';

const subject = { min: [-1, -1, -1], max: [1, 1, 1] };
const direction = { yawRadians: 0, pitchRadians: 0 };
const exhibit = { name: '', scene: { meshes: [] }, subject, backdrop: [], direction };
const around = { exhibit, look: {}, size: { width: 200, height: 100 } };
const volume = { left: -2, right: 2, bottom: -1, top: 1, near: 2, far: 7 };
const ORIGIN = [0, 0, 0];

function toCanonical(viewpoint: Viewpoint, world: number[], size = around.size): number[] {
  const { eye, gaze, up, projection } = cameraOf(viewpoint, { ...around, size });
  const inCamera = vec3d.transformMat4(world, cameraMatrix(eye, gaze, up));
  return [...vec3d.transformMat4(inCamera, projectionMatrix(projection, size.width / size.height))];
}
const moved = (from: Viewpoint, move: (stance: Stance) => Stance) =>
  takeStance(move(stanceOf(from, around)), from, around);
const closeTo = (values: ArrayLike<number>) => Array.from(values, (x) => expect.closeTo(x, 9));

describe.each<Projection>([
  { kind: 'perspective', fovY: 1.2, near: 2, far: 7 },
  { kind: 'frustum', ...volume, left: -1 },
  { kind: 'orthographic', ...volume },
  { kind: 'oblique', ...volume, direction: [0.2, 0.1, -1] },
  { kind: 'reference-point', ...volume, point: [0, 0, 1], planeZ: -2 },
])('a camera with z up and a $kind projection', (projection) => {
  const camera: Camera = { eye: [3, 0, 4], gaze: [-6, 0, -8], up: [0, 0, 2], projection };
  const set = adopt(camera, {}, around);

  test('is shown exactly as it was set', () => {
    expect(cameraOf(set, around)).toEqual(camera);
  });

  test('orbits about its own up, and keeps its projection', () => {
    const turned = cameraOf(takeStance(turn(stanceOf(set, around), -0.5, 0), set, around), around);
    expect(turned).toMatchObject({ eye: closeTo([0, 3, 4]), up: camera.up, projection });
  });

  test('pans the pivot with the pointer', () => {
    const panned = moved(set, (stance) => pan(stance, CENTRE, [0.5, 0.6]));
    expect(toCanonical(panned, ORIGIN)[1] - toCanonical(set, ORIGIN)[1]).toBeCloseTo(-0.2, 9);
  });

  test('magnifies on a zoom', () => {
    const span = (from: Viewpoint) =>
      toCanonical(from, [0, 1, 0])[0] - toCanonical(from, ORIGIN)[0];
    // The reference point lies 1 behind the eye, which comes from 5 to 2.5.
    const expected = projection.kind === 'reference-point' ? 6 / 3.5 : 2;
    expect(span(moved(set, (stance) => zoom(stance, 2, CENTRE))) / span(set)).toBeCloseTo(
      expected,
      9,
    );
  });

  test('keeps the shape of things in a wider frame', () => {
    const span = (width: number) => {
      const [a, b] = [[0, 1, 0], ORIGIN].map((point) =>
        toCanonical(set, point, { width, height: 100 }),
      );
      return width * (a[0] - b[0]);
    };
    expect(span(500)).toBeCloseTo(span(200), 9);
  });

  test('fits its planes around the scene without moving the picture', () => {
    const tight = adopt(
      { ...camera, projection: { ...projection, near: 4.9, far: 5 } },
      {},
      around,
    );
    const fitted = { ...tight, lens: { ...tight.lens!, automaticPlanes: true } };
    for (const corner of corners(subject)) {
      const [x, y, z] = toCanonical(fitted, corner);
      expect([x, y]).toEqual(closeTo(toCanonical(tight, corner).slice(0, 2)));
      expect(Math.abs(z)).toBeLessThan(1);
    }
  });
});
