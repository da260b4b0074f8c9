import fc from 'fast-check';
import { lambda, lambdaInverse, surfaceBarycentrics } from 'rastrum';
import { test } from 'vitest';
import { expectClose } from '../support/compare.ts';
import { uniform } from '../support/scenes.ts';

const z = uniform(-100, -0.1);
const fraction = uniform(0, 1);

test('λ gives where a point of a segment lands on the screen, and λ⁻¹ goes back', () => {
  fc.assert(
    fc.property(fraction, z, z, (s, z0, z1) => {
      const [x0, x1] = [-2, 3];
      const onScreen = (x0 + s * (x1 - x0)) / (z0 + s * (z1 - z0));
      const t = (onScreen - x0 / z0) / (x1 / z1 - x0 / z0);
      expectClose([lambda(s, z0, z1), lambdaInverse(t, z0, z1)], [t, s]);
    }),
  );
});

test('surface barycentrics name the point that is seen at the screen barycentrics', () => {
  const vertex = fc.tuple(uniform(-10, 10), uniform(-10, 10), z);
  fc.assert(
    fc.property(fc.tuple(vertex, vertex, vertex), fraction, fraction, (vertices, p, q) => {
      const screen = [p, (1 - p) * q, (1 - p) * (1 - q)];
      const depths = vertices.map((point) => point[2]);
      const surface = surfaceBarycentrics(screen, depths);
      const blend = (weights, points) =>
        [0, 1, 2].map((k) => points.reduce((sum, point, i) => sum + weights[i] * point[k], 0));
      const divide = (point) => point.map((value) => value / point[2]);
      expectClose(divide(blend(surface, vertices)), blend(screen, vertices.map(divide)));
      expectClose([surface[0] + surface[1] + surface[2]], [1]);
    }),
  );
});

test('on an edge, surface barycentrics are λ⁻¹', () => {
  fc.assert(
    fc.property(fraction, z, z, z, (t, z0, z1, z2) => {
      const s = lambdaInverse(t, z0, z1);
      expectClose(surfaceBarycentrics([1 - t, t, 0], [z0, z1, z2]), [1 - s, s, 0]);
    }),
  );
});
