import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { cameraMatrix } from '../../src/camera/matrices.ts';
import { projectionMatrix } from '../../src/camera/projection.ts';
import { validatePose } from '../../src/camera/validate.ts';
import { pan, type Stance, zoom } from '../../src/controls/moves.ts';
import { CENTRE } from '../../src/controls/sight.ts';
import { centre, corners, radius, sceneBounds } from '../../src/scene/bounds.ts';
import type { Bounds } from '../../src/scene/types.ts';
import { frame, type Orbit, rotate, toOrbit, toPose } from '../../src/viewer/navigation/orbit.ts';
import { cameraOf } from '../../src/viewer/navigation/viewpoint.ts';

function toCamera(orbit: Orbit, subject: Bounds, aspect: number) {
  const exhibit = { subject, backdrop: [], direction: orbit };
  return cameraOf(
    { pose: toPose(orbit) },
    { exhibit, look: {}, size: { width: aspect, height: 1 } },
  );
}

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.nat(1000).map((step) => min + ((max - min) * step) / 1000);
const triple = (min: number, max: number): fc.Arbitrary<number[]> =>
  fc.array(between(min, max), { minLength: 3, maxLength: 3 });

/** From micrometres to thousands of kilometres, flat ones included. */
const boxes = fc
  .tuple(triple(-9, 9), triple(0, 1), between(-6, 6))
  .map(([low, size, exponent]) => ({
    min: low.map((x) => x * 10 ** exponent),
    max: low.map((x, k) => (x + size[k]) * 10 ** exponent),
  }));
const directions = fc.record({ yawRadians: between(-4, 4), pitchRadians: between(-1.5, 1.5) });
const aspects = between(0.3, 4);

const CUBE = { min: [-1, -1, -1], max: [1, 1, 1] };
const FRONT = frame(CUBE, { yawRadians: 0, pitchRadians: 0 }, 1);

function toCanonical(orbit: Orbit, box: Bounds, aspect: number, world: number[]): number[] {
  const camera = toCamera(orbit, box, aspect);
  validatePose(camera);
  const inCamera = vec3d.transformMat4(world, cameraMatrix(camera.eye, camera.gaze, camera.up));
  return [...vec3d.transformMat4(inCamera, projectionMatrix(camera.projection, aspect))];
}

function stanceOf(orbit: Orbit, box: Bounds, aspect: number): Stance {
  const { projection } = toCamera(orbit, box, aspect);
  return { pose: toPose(orbit), projection, aspect, radius: radius(box) };
}

const inCube = (canonical: number[]): boolean => canonical.every((x) => Math.abs(x) < 1);

describe('the orbit', () => {
  test('frames all of a box of any size', () => {
    const property = fc.property(boxes, directions, aspects, (box, direction, aspect) =>
      corners(box).every((corner) =>
        inCube(toCanonical(frame(box, direction, aspect), box, aspect, corner)),
      ),
    );
    fc.assert(property);
  });

  test('keeps the target between near and far at any zoom', () => {
    const property = fc.property(
      boxes,
      directions,
      aspects,
      between(-12, 12),
      (box, direction, aspect, exponent) => {
        const start = stanceOf(frame(box, direction, aspect), box, aspect);
        const orbit = toOrbit(zoom(start, 10 ** exponent, CENTRE).pose);
        return inCube(toCanonical(orbit, box, aspect, centre(box)));
      },
    );
    fc.assert(property);
  });

  test('puts near in front of a floor that passes under the eye', () => {
    const floor = { min: [-1e4, -1, -1e4], max: [1e4, -1, 1e4] };
    const property = fc.property(
      directions,
      aspects,
      triple(-9, 9),
      (direction, aspect, [x, , z]) => {
        const orbit = {
          ...direction,
          pitchRadians: Math.abs(direction.pitchRadians),
          target: [0, 0, 0],
          distance: 5,
        };
        const point = [x, -1, z];
        const { eye, gaze } = toCamera(orbit, floor, aspect);
        const canonical = toCanonical(orbit, floor, aspect, point);
        fc.pre(vec3d.dot(vec3d.subtract(point, eye), gaze) > 0 && inCube(canonical.slice(0, 2)));
        return inCube(canonical);
      },
    );
    fc.assert(property);
  });

  test('turns the near side with the drag, and stops short of the pole', () => {
    const [x, y] = toCanonical(rotate(FRONT, 0.1, 0.1), CUBE, 1, [0, 0, 1]);
    expect([Math.sign(x), Math.sign(y)]).toEqual([1, -1]);
    expect(inCube(toCanonical(rotate(FRONT, 0, 99), CUBE, 1, [0, 0, 0]))).toBe(true);
  });

  test('pans the target exactly with the pointer', () => {
    const { pose } = pan(stanceOf(rotate(FRONT, 0.3, 0.2), CUBE, 2), CENTRE, [0.625, 0.6]);
    const [x, y] = toCanonical(toOrbit(pose), CUBE, 2, [0, 0, 0]);
    expect(x).toBeCloseTo(0.25, 12);
    expect(y).toBeCloseTo(-0.2, 12);
  });

  test('gives a valid camera with the model behind the eye', () => {
    const { projection } = toCamera({ ...FRONT, target: [0, 0, -50] }, CUBE, 1);
    expect(() => projectionMatrix(projection, 1)).not.toThrow();
  });
});

test('scene bounds cover the instances and leave out what is not finite', () => {
  const meshes = [
    {
      positions: Float32Array.of(0, 0, 0, 1, 2, 3, NaN, 99, 0, Infinity, 0, 0),
      topology: 'points' as const,
    },
  ];
  expect(sceneBounds({ meshes })).toEqual({ min: [0, 0, 0], max: [1, 2, 3] });
  const instances = [mat4d.translation([10, 0, 0]), mat4d.scaling([-2, 1, 1])].map((matrix) => ({
    mesh: 0,
    matrix,
  }));
  expect(sceneBounds({ meshes, instances })).toEqual({ min: [-2, 0, 0], max: [11, 2, 3] });
});
