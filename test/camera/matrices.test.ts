import fc from 'fast-check';
import {
  cameraMatrix,
  fieldOfViewBox,
  obliqueMatrix,
  orthographicMatrix,
  perspectiveMatrix,
  perspectiveWarpMatrix,
  referencePointMatrix,
  screenDepth,
  viewportMatrix,
} from 'rastrum';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { expectClose } from '../support/compare.ts';
import { uniform } from '../support/scenes.ts';

const project = (matrix, point) => vec3d.transformMat4(point, matrix);
const forAll = (...args) => fc.assert(fc.property(...args));

const coordinate = uniform(-10, 10);
const length = uniform(0.1, 10);
const vector = fc.tuple(coordinate, coordinate, coordinate);
const visiblePoint = fc.tuple(coordinate, coordinate, uniform(-50, -0.1));
const box = fc
  .tuple(coordinate, length, coordinate, length, length, length)
  .map(([l, width, b, height, near, span]) => {
    return { l, r: l + width, b, t: b + height, n: -near, f: -near - span };
  });
const pose = fc
  .tuple(vector, vector, vector)
  .filter(([, gaze, up]) => vec3d.length(vec3d.cross(gaze, up)) > 0.1);

/** Calls `check` with each corner of the box and of the canonical cube. */
function forEachCorner({ l, r, b, t, n, f }, check) {
  for (const corner of [0, 1, 2, 3, 4, 5, 6, 7]) {
    const pick = (low, high) =>
      low.map((value, axis) => ((corner >> axis) & 1 ? high[axis] : value));
    check(pick([l, b, f], [r, t, n]), pick([-1, -1, -1], [1, 1, 1]));
  }
}

describe('M_cam', () => {
  test('puts the eye at the origin, the gaze along -z and up in the upper yz half-plane', () => {
    forAll(pose, ([eye, gaze, up]) => {
      const matrix = cameraMatrix(eye, gaze, up);
      expectClose(project(matrix, eye), [0, 0, 0]);
      expectClose(project(matrix, vec3d.add(eye, gaze)), [0, 0, -Math.hypot(...gaze)]);
      const [x, y] = project(matrix, vec3d.add(eye, up));
      expectClose([x], [0]);
      expect(y).toBeGreaterThan(0);
    });
  });

  test('keeps distances and handedness', () => {
    forAll(pose, vector, vector, ([eye, gaze, up], p, q) => {
      const matrix = cameraMatrix(eye, gaze, up);
      const distance = vec3d.distance(project(matrix, p), project(matrix, q));
      expectClose([distance, mat4d.determinant(matrix)], [vec3d.distance(p, q), 1]);
    });
  });

  test.each([1e-30, 1e30])('is the same for gaze and up %d times as long', (scale) => {
    const scaled = cameraMatrix([1, 2, 3], [scale, 0, 0], [0, 0, scale]);
    expectClose(project(scaled, [2, 4, 6]), [-2, 3, -1]);
  });

  test('keeps a millimetre a million kilometres out, from f32 directions too', () => {
    const matrix = cameraMatrix([1e9, 0, 0], Float32Array.of(0, 0, -1), Float32Array.of(0, 1, 0));
    expect(project(matrix, [1e9 + 0.001, 0, 0])[0]).toBeCloseTo(0.001, 6);
  });
});

test('M_orth takes the box to the canonical cube, with the near plane at +1', () => {
  forAll(box, (volume) => {
    const matrix = orthographicMatrix(volume);
    forEachCorner(volume, (corner, canonical) => expectClose(project(matrix, corner), canonical));
  });
});

describe('P and z_s', () => {
  test('P scales x and y by n/z, gives depth n + f - fn/z and leaves w = z', () => {
    forAll(box, visiblePoint, ({ n, f }, [x, y, z]) => {
      const matrix = perspectiveWarpMatrix(n, f);
      const depth = n + f - (f * n) / z;
      expectClose(project(matrix, [x, y, z]), [(n * x) / z, (n * y) / z, depth]);
      expectClose([vec4d.transformMat4([x, y, z, 1], matrix)[3], screenDepth(z, n, f)], [z, depth]);
    });
  });

  test('z_s keeps both planes where they are, and keeps the order of depths', () => {
    forAll(box, length, length, ({ n, f }, distance, gap) => {
      expectClose([screenDepth(n, n, f), screenDepth(f, n, f)], [n, f]);
      expect(screenDepth(-distance, n, f)).toBeGreaterThan(screenDepth(-distance - gap, n, f));
    });
  });
});

describe('M_per', () => {
  test('takes an off-axis frustum to the canonical cube', () => {
    forAll(box, (volume) => {
      forEachCorner(volume, ([x, y, z], canonical) => {
        const onFrustum = [(x * z) / volume.n, (y * z) / volume.n, z];
        expectClose(project(perspectiveMatrix(volume), onFrustum), canonical);
      });
    });
  });

  test("negated, is OpenGL's frustum matrix with its depth row negated", () => {
    forAll(box, (volume) => {
      const { l, r, b, t } = volume;
      const [near, far] = [-volume.n, -volume.f];
      const columns = [
        [(2 * near) / (r - l), 0, 0, 0],
        [0, (2 * near) / (t - b), 0, 0],
        [(r + l) / (r - l), (t + b) / (t - b), -(far + near) / (far - near), -1],
        [0, 0, (-2 * far * near) / (far - near), 0],
      ];
      const expected = columns.flatMap(([x, y, z, w]) => [x, y, -z, w]);
      expectClose(mat4d.negate(perspectiveMatrix(volume)), expected);
    });
  });

  test('with no far plane, is the limit of ever farther planes', () => {
    forAll(box, (volume) => {
      const limit = perspectiveMatrix({ ...volume, f: -1e15 });
      expectClose(perspectiveMatrix({ ...volume, f: -Infinity }), limit);
    });
  });
});

test('a field of view is the whole vertical angle, and the aspect widens it', () => {
  forAll(uniform(0.1, 3), length, length, (fovY, aspect, near) => {
    const { l, r, b, t, n, f } = fieldOfViewBox(fovY, aspect, -near, -20);
    expectClose([Math.atan2(t, near) - Math.atan2(b, near), (r - l) / (t - b)], [fovY, aspect]);
    expectClose([l + r, b + t, n, f], [0, 0, -near, -20]);
  });
});

test('M_vp puts pixel centres at integers with y up, half a pixel inside the square', () => {
  const size = fc.integer({ min: 1, max: 8192 });
  forAll(size, size, coordinate, (nx, ny, z) => {
    const matrix = viewportMatrix(nx, ny);
    expectClose(project(matrix, [-1, -1, z]), [-0.5, -0.5, z]);
    expectClose(project(matrix, [1, 1, z]), [nx - 0.5, ny - 0.5, z]);
    // WebGPU's first sample point, (½, ½) from the top-left corner.
    expectClose(project(matrix, [-1 + 1 / nx, 1 - 1 / ny, z]), [0, ny - 1, z]);
  });
});

describe('the oblique matrix', () => {
  const direction = fc.tuple(coordinate, coordinate, uniform(-10, -0.5));

  test('sends each line along the direction to where it meets the view plane', () => {
    forAll(box, direction, vector, coordinate, (volume, along, [x, y, planeZ], travel) => {
      const point = vec3d.addScaled([x, y, planeZ], along, travel);
      const expected = project(orthographicMatrix(volume), [x, y, point[2]]);
      expectClose(project(obliqueMatrix(volume, along, planeZ), point), expected);
    });
  });

  test.each([
    ['cavalier', 1],
    ['cabinet', 0.5],
  ])('draws a receding unit edge, in %s projection, %d long', (_, scale) => {
    const step = scale * Math.SQRT1_2;
    const matrix = obliqueMatrix({ l: -1, r: 1, b: -1, t: 1, n: 0, f: -2 }, [-step, -step, -1], 0);
    expectClose(project(matrix, [0, 0, -1]), [step, step, 0]);
  });
});

describe('the reference-point matrix', () => {
  const centre = fc.tuple(coordinate, coordinate, uniform(0, 10));

  test('follows the equations, with xp·zv and yp·zv in its last column', () => {
    forAll(box, centre, length, visiblePoint, (volume, [xp, yp, zp], planeDistance, [x, y, z]) => {
      const [zv, h] = [-planeDistance, zp - z];
      const onPlane = [x * (zp - zv) + xp * (zv - z), y * (zp - zv) + yp * (zv - z)];
      const expected = project(orthographicMatrix(volume), [onPlane[0] / h, onPlane[1] / h, 0]);
      const actual = project(referencePointMatrix(volume, [xp, yp, zp], zv), [x, y, z]);
      expectClose(actual.slice(0, 2), expected.slice(0, 2));
    });
  });

  test('puts the near plane at +1 and the far plane at -1', () => {
    forAll(box, centre, vector, (volume, point, [x, y]) => {
      const matrix = referencePointMatrix(volume, point, -1);
      const depths = [volume.n, volume.f].map((z) => project(matrix, [x, y, z])[2]);
      expectClose(depths, [1, -1]);
    });
  });

  test('is M_per when the point is the eye and the view plane is the near plane', () => {
    forAll(box, visiblePoint, fc.boolean(), (finite, point, endless) => {
      const volume = endless ? { ...finite, f: -Infinity } : finite;
      const actual = project(referencePointMatrix(volume, [0, 0, 0], volume.n), point);
      expectClose(actual, project(perspectiveMatrix(volume), point));
    });
  });
});
