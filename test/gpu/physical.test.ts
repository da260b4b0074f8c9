import { sum } from 'd3-array';
import { beforeAll, describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, ownRasterizer, redraw } from '../support/draw.ts';
import { compass, environmentOf, flatFrame, lit } from '../support/light.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import { ball, placed, wall } from '../support/scenes.ts';

const SQUARE = { ...wall([-1, -1, 1, 1], 0), material: 0 };
const MIRROR = { metallic: 1, roughness: 0 };
const bytes = (rgb) => [...rgb.map((value) => toSrgb(Math.min(value, 1))), 255];
const facing = (normal) => ({
  ...SQUARE,
  normals: Float32Array.from([0, 0, 0, 0].flatMap(() => [...normal])),
});

async function expectLight(scene, options, rgb, tolerance = 1) {
  const frame = flatFrame(1, 1, options);
  expectPixels((await draw(scene, frame, ['color'], lit)).color, bytes(rgb), frame, { tolerance });
}

/** What GGX reflects towards the eye, after one bounce, by a sum over the hemisphere. */
function reflectedByGgx(roughness, cosine, reflectance) {
  const [a2, eye, steps] = [roughness ** 4, [Math.sqrt(1 - cosine ** 2), 0, cosine], 200];
  const masking = (c) => Math.sqrt(a2 + (1 - a2) * c * c);
  let total = 0;
  for (let i = 0; i < steps * steps; i++) {
    const [z, turn] = [(Math.floor(i / steps) + 0.5) / steps, (2 * Math.PI * i) / steps];
    const light = [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
    const half = vec3d.normalize(vec3d.add(light, eye));
    const d = a2 / (Math.PI * (half[2] ** 2 * (a2 - 1) + 1) ** 2);
    const fresnel = reflectance + (1 - reflectance) * (1 - vec3d.dot(half, eye)) ** 5;
    total += (fresnel * d * z) / (2 * (z * masking(cosine) + cosine * masking(z)));
  }
  return (total * 2 * Math.PI) / steps ** 2;
}

describe('in even light', () => {
  beforeAll(() => lit.setEnvironment(environmentOf(() => [0.5, 0.5, 0.5], 2)));

  test('white balls of every kind and roughness vanish', async () => {
    const kinds = [
      { metallic: 1 },
      { metallic: 0.5 },
      {},
      { ior: 2.4 },
      { specular: 0.3 },
      { clearcoat: 1 },
      { transmission: 1, thickness: 1 },
    ];
    const materials = kinds.flatMap((kind) =>
      [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1].map((roughness) => ({ ...kind, roughness })),
    );
    const round = ball(2);
    const meshes = materials.map((_, material) => ({ ...round, material }));
    const instances = meshes.map((_, i) =>
      placed(i, [2 * (i % 7) - 6, 2 * Math.floor(i / 7) - 6, 0]),
    );
    const frame = flatFrame(112, 7, { backdrop: true });
    const { color, instance } = await draw(
      { meshes, materials, instances },
      frame,
      ['color', 'instance'],
      lit,
    );
    expect(new Set(instance).size).toBe(50);
    expectPixels(
      color,
      channelOf(frame, () => bytes([0.5, 0.5, 0.5])),
      frame,
      { tolerance: 1 },
    );
  });

  test.each([
    [0.4, 1],
    [0.4, 0.3],
    [0.7, 0.6],
    [1, 0.9],
  ])(
    'black plastic of roughness %f, seen at a cosine of %f, reflects what GGX does',
    async (roughness, cosine) => {
      const scene = {
        meshes: [facing([Math.sqrt(1 - cosine ** 2), 0, cosine])],
        materials: [{ color: [0, 0, 0, 1], roughness }],
      };
      const single = reflectedByGgx(roughness, cosine, 0.04);
      // Each further bounce keeps the mean of Fresnel's term.
      const light = single / (1 - (0.04 + 0.96 / 21) * (1 - reflectedByGgx(roughness, cosine, 1)));
      await expectLight(scene, { exposure: 8 }, Array(3).fill(4 * light), 2);
    },
  );

  const glowing = (emissive) => ({ color: [0, 0, 0, 1], specular: 0, emissive });

  test.each([
    ['neutral', [0.5, 0.3, 0.1], [0.46, 0.26, 0.06]],
    ['neutral', [0.04, 0.04, 0.04], [0.01, 0.01, 0.01]],
    // The peak, 2, goes to 1 - 0.24² / 1.48, and 13.5% of the way to white.
    ['neutral', [2.04, 1.04, 0.24], [0.9611, 0.5454, 0.2127]],
    // Both of ACES's matrices keep grey, so this is its curve at 0.3 and at 5.
    ['aces', [0.18, 0.18, 0.18], [0.2131, 0.2131, 0.2131]],
    ['aces', [3, 3, 3], [0.9306, 0.9306, 0.9306]],
  ])('%s tone mapping takes %j to %j', (toneMapping, light, shown) =>
    expectLight({ meshes: [SQUARE], materials: [glowing(light)] }, { toneMapping }, shown),
  );

  test('samples and layers are summed before they are cut off, and the clear colour is kept', async () => {
    // One sample in four.
    const strip = {
      meshes: [{ ...wall([-1, 0.5, 1, 1], 0), material: 0 }],
      materials: [glowing([3, 1, 0])],
    };
    await expectLight(
      strip,
      { samples: 4, backdrop: true, environmentIntensity: 0 },
      [0.75, 0.25, 0],
    );
    const veil = { ...glowing([6, 2, 0]), color: [0, 0, 0, 0.1], alphaMode: 'blend' };
    const layers = {
      meshes: [SQUARE, { ...wall([-1, -1, 1, 1], 1), material: 1 }],
      materials: [glowing([0, 0, 0.5]), veil],
    };
    await expectLight(layers, {}, [0.6, 0.2, 0.45]);
    await expectLight(
      { meshes: [] },
      { toneMapping: 'aces', clearColor: [1, 0.5, 0.01, 1] },
      [1, 0.5, 0.01],
    );
  });

  const spot = { kind: 'spot', position: [0, 0, 2], innerConeRadians: 0.2, outerConeRadians: 0.6 };
  test.each([
    [[{ kind: 'directional', direction: [0, -3, -4], intensity: 2 }], 1.6],
    [[{ kind: 'directional', direction: [0, 0, 1] }], 0],
    [[{ kind: 'point', position: [0, 3, 4], intensity: 50 }, { kind: 'directional' }], 2.6],
    [[{ kind: 'point', position: [0, 0, 2], intensity: 8, range: 4 }], 2 * (1 - 1 / 16)],
    [[{ ...spot, intensity: 8 }], 2],
    [
      [{ ...spot, intensity: 8, direction: [Math.sin(0.4), 0, -Math.cos(0.4)] }],
      2 * ((Math.cos(0.4) - Math.cos(0.6)) / (Math.cos(0.2) - Math.cos(0.6))) ** 2,
    ],
    [[{ ...spot, intensity: 8, direction: [1, 0, -1] }], 0],
  ])('lights %# give a matte surface their illuminance over π', (lights, lux) => {
    const scene = {
      meshes: [SQUARE],
      materials: [{ color: [1, 0.5, 0.25, 1], specular: 0 }],
      lights,
    };
    return expectLight(
      scene,
      { environmentIntensity: 0 },
      [1, 0.5, 0.25].map((x) => (x * lux) / Math.PI),
    );
  });

  test('the peak of a highlight is F/4πα²', () => {
    const scene = {
      meshes: [SQUARE],
      materials: [{ color: [1, 0.5, 0, 1], metallic: 1, roughness: 0.6 }],
      lights: [{ kind: 'directional' }],
    };
    return expectLight(
      scene,
      { environmentIntensity: 0 },
      [1, 0.5, 0].map((x) => x / (4 * Math.PI * 0.6 ** 4)),
    );
  });

  describe('glass', () => {
    const pane = (glass, normal = [0, 0, 1]) => ({
      meshes: [
        facing(normal),
        { ...wall([-2, -2, 0, 2], -1), material: 1 },
        { ...wall([0, -2, 2, 2], -1), material: 2 },
      ],
      materials: [
        { transmission: 1, roughness: 0, specular: 0, ...glass },
        glowing([1, 1, 1]),
        glowing([0, 0, 0]),
      ],
    });
    const FRAME = flatFrame(40);
    const redsOf = async (scene) => {
      const { color } = await draw(scene, FRAME, ['color'], lit);
      return Array.from({ length: 40 }, (_, x) => color[4 * (800 + x)]);
    };

    test('tints by its colour, and by Beer’s law over a path that scales with its instance', async () => {
      const scene = pane({
        color: [1, 1, 0.5, 1],
        thickness: 0.5,
        attenuationColor: [0.5, 0.8, 1],
        attenuationDistance: 0.5,
      });
      const instances = [placed(0, [0, 0, 0], [2, 2, 2]), placed(1, [1, 0, 0])];
      await expectLight({ ...scene, instances }, {}, [0.25, 0.64, 0.5]);
    });

    test('shifts what is behind it by Snell’s law, unless it is thin', async () => {
      const slanted = [Math.sin(1), 0, Math.cos(1)];
      const edgeOf = async (glass) =>
        (await redsOf(pane(glass, slanted))).findIndex((red) => red < toSrgb(0.5));
      expect(await edgeOf({})).toBe(20);
      expect(await edgeOf({ thickness: 1 })).toBe(
        Math.round(20 + 20 * Math.sin(1 - Math.asin(Math.sin(1) / 1.5))),
      );
    });

    test('blurs more as it gets rougher, and alike in bands of rows', async () => {
      const greys = async (roughness) =>
        (await redsOf(pane({ roughness }))).filter((red) => red > 20 && red < 250).length;
      expect(await greys(0)).toBe(0);
      const some = await greys(0.6);
      expect(some).toBeGreaterThan(2);
      expect(await greys(0.8)).toBeGreaterThan(2 * some);

      const banded = await ownRasterizer({ limits: { sampleBytes: 1, layerBytes: 1 } });
      await banded.setEnvironment(environmentOf(() => [0.5, 0.5, 0.5], 2));
      const [scene, frame] = [
        pane({ roughness: 0.5, thickness: 1 }, [0.3, 0.8, 0.5]),
        { ...FRAME, camera: { ...FRAME.camera, up: [1, 1, 0] } },
      ];
      expectPixels(
        (await draw(scene, frame, ['color'], banded)).color,
        (await draw(scene, frame, ['color'], lit)).color,
        frame,
      );
    });
  });
});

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
      // Seen head-on, light from a cosine c has (n·h)² = (1 + c)/2, and weighs D·c.
      const cosines = Array.from({ length: 1e4 }, (_, i) => (i + 0.5) / 1e4);
      const weight = (c) => c / (((1 + c) / 2) * (roughness ** 4 - 1) + 1) ** 2;
      const z = sum(cosines, (c) => c * weight(c)) / sum(cosines, weight);
      return expectLight(
        { meshes: [SQUARE], materials: [{ metallic: 1, roughness }] },
        {},
        compass([0, 0, z]),
        2,
      );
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
