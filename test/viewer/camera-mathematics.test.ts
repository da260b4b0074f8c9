import fc from 'fast-check';
import { type Camera, cameraMatrix, type Projection, projectionMatrix } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { KINDS, parseNumber, POSE_FIELDS } from '../../src/viewer/camera/fields.ts';
import { BOX, CAMERA, CUBE, morph, WORLD } from '../../src/viewer/camera/morph.ts';
import {
  convert,
  dollyZoom,
  fitAspect,
  focusOn,
  type Kind,
  withPlanes,
} from '../../src/viewer/camera/projections.ts';
import { factorize } from '../../src/viewer/camera/volume.ts';
import { formatTogether } from '../../src/viewer/ui/numbers.ts';
import { PROJECTIONS } from '../support/projections.ts';

const ASPECT = 1.5;
const POSE = { eye: [3, 2, 4], gaze: [-3, -2, -4], up: [0.1, 1, 0] };
const SUBJECT = { min: [-1, -1, -1], max: [1, 1, 1] };
const FOCUS = { distance: 5, farthest: 7 };
const asMatrix = (projection: Projection, sign = 1): Projection => ({
  kind: 'matrix',
  matrix: projectionMatrix(projection, ASPECT).map((entry) => sign * entry),
});
const ALL: [string, Projection][] = Object.entries({
  ...PROJECTIONS,
  matrix: asMatrix(PROJECTIONS.frustum),
  'negated matrix': asMatrix(PROJECTIONS.frustum, -1),
  'endless matrix': asMatrix(PROJECTIONS['endless perspective']),
  'orthographic of great depth': { ...PROJECTIONS.orthographic, near: -1e4, far: 1e4 },
  'oblique of great depth': { ...PROJECTIONS['oblique onto a chosen plane'], near: -1e4, far: 1e4 },
  'perspective of great depth': { kind: 'perspective', fovY: 0.9, near: 1e-3, far: 1e5 },
});
const MIRRORED: Projection = { ...PROJECTIONS.frustum, left: 1, right: -1 };
/** Those that have a matrix. lenses.test.ts has the other two. */
const KIND_NAMES = (Object.keys(KINDS) as Kind[]).filter(
  (kind) => kind !== 'fisheye' && kind !== 'equirectangular',
);

const project = (projection: Projection, point: ArrayLike<number>) => [
  ...vec3d.transformMat4(Array.from(point), projectionMatrix(projection, ASPECT)),
];
const toCamera = ({ eye, gaze, up }: Omit<Camera, 'projection'>) => cameraMatrix(eye, gaze, up);
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, digits = 7) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (x) => expect.closeTo(x, digits)));
}

describe.each(ALL)('converting %s', (_, from) => {
  test.each(KIND_NAMES)('to %s keeps the size of what lies at the subject', (kind) => {
    const to = convert(from, kind, ASPECT, FOCUS);
    expect(to.kind).toBe(kind);
    const [low, high] = [-0.5, 0.8].map((x) => [x, x, -FOCUS.distance]);
    const heightIn = (projection) => project(projection, high)[1] - project(projection, low)[1];
    expect(heightIn(to)).toBeCloseTo(heightIn(from), 7);
    // A field of view has no way to say off-centre.
    if (kind !== 'perspective') {
      expectClose(project(to, high).slice(0, 2), project(from, high).slice(0, 2));
    }
    for (const depth of [FOCUS.distance, FOCUS.farthest]) {
      expect(Math.abs(project(to, [0, 0, -depth])[2])).toBeLessThan(1);
    }
  });
});

test('a tour of all the kinds comes back to the same perspective', () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(KIND_NAMES), between(0.1, 2.8), (kinds, fovY) => {
      const start: Projection = { ...PROJECTIONS.perspective, fovY };
      const tour = [...kinds, 'perspective' as const];
      const end = tour.reduce((from, kind) => convert(from, kind, ASPECT, FOCUS), start);
      expectClose(projectionMatrix(end, ASPECT), projectionMatrix(start, ASPECT));
    }),
  );
});

test('a subject behind the eye still gives a valid projection of every kind', () => {
  const camera = { ...POSE, gaze: POSE.eye, projection: PROJECTIONS.perspective };
  for (const kind of KIND_NAMES) {
    const to = convert(camera.projection, kind, ASPECT, focusOn(camera, SUBJECT));
    expect(projectionMatrix(to, ASPECT).every(Number.isFinite)).toBe(true);
  }
});

test.each(Object.entries(PROJECTIONS))('new planes leave the picture of %s', (_, projection) => {
  const moved = withPlanes(projection, 0.5, 20);
  expectClose(project(moved, [1, 2, -6]).slice(0, 2), project(projection, [1, 2, -6]).slice(0, 2));
  expectClose([project(moved, [0, 0, -0.5])[2], project(moved, [0, 0, -20])[2]], [1, -1]);
});

test('fitting the aspect keeps the height and the middle', () => {
  const fitted = fitAspect(PROJECTIONS.orthographic, 2);
  expect(fitted).toEqual({ ...PROJECTIONS.orthographic, left: 0.5 - 3.75, right: 0.5 + 3.75 });
});

describe('a dolly zoom', () => {
  const camera: Camera = { ...POSE, projection: PROJECTIONS.perspective };
  const { distance } = focusOn(camera, SUBJECT);
  const seen = (by: Camera, inCamera: number[]) => {
    const world = vec3d.transformMat4(inCamera, mat4d.inverse(toCamera(camera)));
    return project(by.projection, vec3d.transformMat4(world, toCamera(by)));
  };

  test('holds the subject still, and shrinks its background as the angle widens', () => {
    expect(distance).toBeCloseTo(Math.hypot(...POSE.eye), 12);
    fc.assert(
      fc.property(between(0.05, 2.5), (fovY) => {
        const moved = dollyZoom(camera, fovY, distance);
        expect(moved.projection).toMatchObject({ fovY });
        const onSubject = [1, -0.5, -distance];
        expectClose(seen(moved, onSubject).slice(0, 2), seen(camera, onSubject).slice(0, 2));
        const halfHeight = distance * Math.tan(0.45) + 3 * Math.tan(fovY / 2);
        expect(seen(moved, [0, 1, -distance - 3])[1]).toBeCloseTo(1 / halfHeight, 9);
      }),
    );
  });

  test('leaves the planes where they are in the world', () => {
    const moved = dollyZoom(camera, 0.3, distance);
    expectClose([seen(moved, [0, 0, -2])[2], seen(moved, [0, 0, -9])[2]], [1, -1]);
  });
});

test('a perspective factors into the textbook’s P and M_orth', () => {
  const [n, f, t] = [-2, -9, 2 * Math.tan(0.45)];
  const { warp, toCube } = factorize(PROJECTIONS.perspective, ASPECT)!;
  expectClose(mat4d.transpose(warp), [n, 0, 0, 0, 0, n, 0, 0, 0, 0, n + f, -f * n, 0, 0, 1, 0]);
  expectClose(vec3d.transformMat4([ASPECT * t, -t, n], toCube), [1, -1, 1]);
  expect(factorize(PROJECTIONS['endless perspective'], ASPECT)).toBeUndefined();
});

describe.each([...ALL, ['a mirrored frustum', MIRRORED] as const])(
  'the morph of %s',
  (name, projection) => {
    const camera = { ...POSE, projection };
    const at = (place: number) => morph(camera, ASPECT, SUBJECT, place)!;
    const shown = (place: number, point: ArrayLike<number>) =>
      vec3d.transformMat4(Array.from(point), at(place).cameraToDisplay);
    const [A, B] = [
      [0.3, -0.2, -4],
      [-0.5, 0.6, -6],
    ];

    test.each([
      [WORLD, mat4d.inverse(toCamera(POSE))],
      [CAMERA, mat4d.identity()],
    ])('at stop %i only moves and scales its space', (stop, cameraToSpace) => {
      const spaceToDisplay = mat4d.multiply(at(stop).cameraToDisplay, mat4d.inverse(cameraToSpace));
      const scale = spaceToDisplay[0];
      expect(scale).toBeGreaterThan(0);
      expectClose(spaceToDisplay, mat4d.uniformScale(mat4d.translation(at(stop).origin), scale));
    });

    test('is rigid between the first two stops', () => {
      const lengthAt = (place: number) => vec3d.distance(shown(place, A), shown(place, B));
      // However deep the volume, the subject is large enough to see.
      expect(lengthAt(WORLD)).toBeGreaterThan(0.1);
      expect(lengthAt(0.4)).toBeCloseTo(lengthAt(WORLD), 9);
    });

    test('makes the volume an upright box, near towards +z', () => {
      const { corners } = at(BOX);
      const half = corners[7];
      expect(half[2]).toBeGreaterThan(0.05);
      corners.forEach((corner, i) =>
        expectClose(
          corner,
          half.map((side, k) => ((i >> k) & 1 ? side : -side)),
          6,
        ),
      );
    });

    test('ends in the canonical cube, inscribed in the unit ball', () => {
      expect(at(CUBE).endless).toBe(name.startsWith('endless'));
      // The far plane that stands in for infinity is a thousand times as far as the subject.
      const digits = at(CUBE).endless ? 2 : 6;
      for (const point of [A, B]) {
        expectClose(
          vec3d.scale(shown(CUBE, point), Math.sqrt(3)),
          project(projection, point),
          digits,
        );
      }
    });

    test('has no jump at a stop', () => {
      for (const stop of [CAMERA, BOX]) {
        for (const side of [-1e-7, 1e-7]) expectClose(shown(stop + side, B), shown(stop, B), 4);
      }
    });

    test('keeps w positive, the subject in view, and the order of depths', () => {
      fc.assert(
        fc.property(between(WORLD, projection === MIRRORED ? BOX : CUBE), (place) => {
          const { cameraToDisplay } = at(place);
          expect(vec4d.transformMat4([...A, 1], cameraToDisplay)[3]).toBeGreaterThan(0);
          // The rasterizer takes the side of the eye that is seen from this entry's sign.
          expect(mat4d.inverse(cameraToDisplay)[15]).toBeGreaterThan(0);
          expect(mat4d.determinant(cameraToDisplay)).toBeGreaterThan(0);
          expect(vec3d.length(shown(place, A))).toBeLessThan(1);
          if (place >= CAMERA) expect(shown(place, A)[2]).toBeGreaterThan(shown(place, B)[2]);
        }),
        { numRuns: 30 },
      );
    });
  },
);

test('from the box on, what lies behind the eye has negative w, and so is clipped', () => {
  const camera = { ...POSE, projection: PROJECTIONS.perspective };
  const { cameraToDisplay } = morph(camera, ASPECT, SUBJECT, BOX)!;
  expect(vec4d.transformMat4([0, 0, 1, 1], cameraToDisplay)[3]).toBeLessThan(0);
});

describe('the form’s fields', () => {
  const cases = ALL.flatMap(([name, projection]) =>
    [...POSE_FIELDS, ...KINDS[projection.kind].fields].map(
      (field) => [field.label, name, field, { ...POSE, projection }] as const,
    ),
  );

  test('read what was written, and refuse NaN', () => {
    for (const [, , field, camera] of cases) {
      const values = field.read(camera).map((value) => (value < Infinity ? value * 1.1 : 50));
      expectClose(field.read(field.write(camera, values)), values);
      expect(() => field.write(camera, values.with(0, NaN))).toThrow(RangeError);
    }
  });

  test('show numbers that can be typed again', () => {
    fc.assert(
      fc.property(between(-15, 15), fc.constantFrom(-1, 1), (exponent, sign) => {
        const value = sign * 10 ** exponent;
        expect(parseNumber(formatTogether([value])[0]) / value).toBeCloseTo(1, 1.9);
      }),
    );
    expect(formatTogether([Infinity, 1e-17, -0, 2]).map(parseNumber)).toEqual([Infinity, 0, 0, 2]);
  });

  test.each(['', ' ', 'abc', '1 2', '1e99', '-Infinity', '1,000,000'])('refuse “%s”', (text) => {
    expect(() => parseNumber(text)).toThrow(RangeError);
  });
});
