import { sum } from 'd3-array';
import { cameraMatrix } from 'rastrum';
import { beforeAll, describe, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, redraw } from '../support/draw.ts';
import {
  bytes,
  compass,
  environmentOf,
  expectLight,
  facing,
  flatFrame,
  lit,
  reflectedByGgx,
  SQUARE,
} from '../support/light.ts';

const MIRROR = { metallic: 1, roughness: 0 };
/** Seen head-on, light from a cosine c has (n·h)² = (1 + c)/2, and weighs D·c. */
const lobe = (roughness, c) => c / (((1 + c) / 2) * (roughness ** 4 - 1) + 1) ** 2;

describe('where the light tells its direction', () => {
  beforeAll(() => lit.setEnvironment(environmentOf(compass, 512)));
  const NORMALS = [
    [0, 0, 1],
    [0.6, 0, 0.8],
    [-0.48, 0.6, 0.64],
    [0.2, -0.9, 0.387],
  ];

  test.each(NORMALS)(
    'a mirror whose normal is (%f, %f, %f) shows the environment',
    async (...normal) => {
      const [x, y, z] = vec3d.addScaled([0, 0, -1], normal, 2 * normal[2]);
      const scene = { meshes: [facing(normal)], materials: [MIRROR] };
      await expectLight(scene, {}, compass([x, y, z]));
      // Turned counter-clockwise from above, what was at +z is at +x.
      await expectLight(scene, { environmentYawRadians: Math.PI / 2 }, compass([-z, y, x]));
      await expectLight(
        scene,
        { environmentUp: [0, 0, 5], environmentIntensity: 0.5 },
        compass([x, z, -y]).map((each) => each / 2),
      );
    },
  );

  test.each(NORMALS)(
    'a matte surface whose normal is (%f, %f, %f) sums it by the cosine',
    (...normal) =>
      expectLight(
        { meshes: [facing(normal)], materials: [{ specular: 0 }] },
        {},
        compass(vec3d.scale(normal, 2 / 3)),
        2,
      ),
  );

  test.each([0.3, 0.5, 0.8])(
    'a metal of roughness %f blurs it by GGX’s distribution',
    (roughness) => {
      const cosines = Array.from({ length: 1e4 }, (_, i) => (i + 0.5) / 1e4);
      const z =
        sum(cosines, (c) => c * lobe(roughness, c)) / sum(cosines, (c) => lobe(roughness, c));
      // The rest bounces again, and is summed by the cosine.
      const once = reflectedByGgx(roughness, 1, 1);
      return expectLight(
        { meshes: [SQUARE], materials: [{ metallic: 1, roughness }] },
        {},
        compass([0, 0, once * z + ((1 - once) * 2) / 3]),
        2,
      );
    },
  );

  test.each([0.15, 0.5, 0.8])(
    'a fully rough metal, seen at a cosine of %f, reflects the light from above its surface',
    (cosine) => {
      const sine = Math.sqrt(1 - cosine ** 2);
      const inWorld = ([x, y, z]) => [sine * z - cosine * x, y, sine * x + cosine * z];
      const again = 1 - reflectedByGgx(1, cosine, 1);
      const expected = compass(inWorld([0, 0, 2 / 3])).map(
        (diffuse, k) =>
          again * diffuse + reflectedByGgx(1, cosine, 1, (light) => compass(inWorld(light))[k]),
      );
      const scene = {
        meshes: [facing(inWorld([0, 0, 1]))],
        materials: [{ metallic: 1 }],
      };
      // One round lobe stands in for the true one.
      return expectLight(scene, {}, expected, 5);
    },
  );

  test('a clear coat reflects 4% head-on, and the back of a face reflects like its front', async () => {
    const coated = {
      meshes: [SQUARE],
      materials: [{ color: [0, 0, 0, 1], specular: 0, clearcoat: 1 }],
    };
    await expectLight(
      coated,
      { exposure: 10 },
      compass([0, 0, 1]).map((each) => 0.4 * each),
    );
    const instances = [{ mesh: 0, matrix: mat4d.rotationY(Math.PI + 0.3) }];
    const turned = { meshes: [SQUARE], materials: [{ ...MIRROR, doubleSided: true }], instances };
    await expectLight(turned, {}, compass([Math.sin(0.6), 0, Math.cos(0.6)]));
  });

  test('the backdrop is the environment along each ray, also through a lens', async () => {
    const pose = { eye: [5, 6, 7], gaze: [1, 0, 0], up: [0, 1, 0] };
    const wide = {
      ...flatFrame(16),
      backdrop: true,
      camera: { ...pose, projection: { kind: 'perspective', fovY: Math.PI / 2, near: 1, far: 9 } },
    };
    const expected = channelOf(wide, (x, y) => bytes(compass(vec3d.normalize([8, 8 - y, x - 8]))));
    expectPixels((await draw({ meshes: [] }, wide, ['color'], lit)).color, expected, wide, {
      tolerance: 1,
    });

    const all = {
      ...wide,
      width: 32,
      camera: { ...pose, projection: { kind: 'equirectangular', near: 1, far: 9 } },
    };
    const { data } = environmentOf(compass, 32);
    const itself = channelOf(all, (x, y) =>
      bytes([...data.subarray(3 * (32 * Math.floor(y) + Math.floor(x))).subarray(0, 3)]),
    );
    expectPixels((await redraw(all, ['color'], lit)).color, itself, all, { tolerance: 1 });
  });
});

test('a sun brighter than a half float keeps its light, and what is not a number has none', async () => {
  const environment = environmentOf(([, y]) => (y > 0 ? [4e6, 2e6, 1e6] : [NaN, -1, Infinity]), 32);
  await lit.setEnvironment(environment);
  const scene = { meshes: [SQUARE], materials: [{ specular: 0 }] };
  await expectLight(scene, { exposure: 2.5e-7 }, [0.5, 0.25, 0.125], 2);
});

test.each([20, 80, 200])(
  'a sun in row %i of 256 lights every roughness evenly around it',
  async (row) => {
    const environment = environmentOf(() => [0, 0, 0], 512);
    // Four pixels, at the centre of a cell of the coarsest grid that the lobes of 0.5 and 1 read.
    const [x, y] = [388, 8 * Math.floor(row / 8) + 4];
    for (const pixel of [-513, -512, -1, 0])
      environment.data.fill(1, 3 * (512 * y + x + pixel), 3 * (512 * y + x + pixel + 1));
    await lit.setEnvironment(environment);
    const [fromTop, longitude] = [(Math.PI * y) / 256, 2 * Math.PI * (x / 512 - 0.5)];
    const sun = [
      Math.sin(fromTop) * Math.cos(longitude),
      Math.cos(fromTop),
      Math.sin(fromTop) * Math.sin(longitude),
    ];
    const steradians = 4 * (Math.PI / 256) ** 2 * Math.sin(fromTop);
    const cosines = Array.from({ length: 1e4 }, (_, i) => (i + 0.5) / 1e4);
    const share = (roughness, cosine) =>
      (lobe(roughness, cosine) * cosines.length) /
      (2 * Math.PI * sum(cosines, (c) => lobe(roughness, c)));
    for (const roughness of [0.5, 1]) {
      const once = reflectedByGgx(roughness, 1, 1);
      for (let i = 0; i < 6; i++) {
        const towards = vec3d.normalize(
          vec3d.addScaled(sun, [Math.cos(i), Math.sin(2 * i), Math.sin(i)], 0.4),
        );
        // The square faces that way, and is seen head-on.
        const camera = {
          ...flatFrame(1).camera,
          eye: [...vec3d.scale(towards, 10)],
          gaze: [...vec3d.negate(towards)],
        };
        const scene = {
          meshes: [SQUARE],
          materials: [{ metallic: 1, roughness }],
          instances: [
            { mesh: 0, matrix: mat4d.inverse(cameraMatrix([0, 0, 0], camera.gaze, camera.up)) },
          ],
        };
        const cosine = vec3d.dot(towards, sun);
        const light =
          steradians * (once * share(roughness, cosine) + (1 - once) * share(1, cosine));
        await expectLight(scene, { camera, environmentIntensity: 0.2 / light }, [0.2, 0.2, 0.2], 2);
      }
    }
  },
);
