import { beforeAll, describe, expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, ownRasterizer } from '../support/draw.ts';
import {
  bytes,
  environmentOf,
  expectLight,
  facing,
  flatFrame,
  lit,
  reflectedByGgx,
  SQUARE,
} from '../support/light.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import { ball, placed, wall } from '../support/scenes.ts';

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

  test.each(['point', 'spot'])('a %s light is as bright at the Earth’s radius', (kind) => {
    const at = (z) => [0.1, 0.2, 6378137.3 + z];
    const scene = {
      meshes: [SQUARE],
      materials: [{ specular: 0 }],
      instances: [placed(0, at(0))],
      lights: [{ kind, position: at(0.5), intensity: Math.PI / 8 }],
    };
    const camera = { ...flatFrame(1).camera, eye: at(10.1) };
    return expectLight(scene, { camera, environmentIntensity: 0 }, [0.5, 0.5, 0.5]);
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

    test.each([
      [[1, 1, 0.01], 0.5],
      [[30, -20, 0.02], 0.25],
      [[1, 1, 0], 1],
    ])('scaled by %j, a pane is as thick as its faces are apart', (scale, left) => {
      const scene = pane({
        thickness: 1,
        attenuationColor: [0.5, 1, 1],
        attenuationDistance: 0.01,
      });
      const instances = [placed(0, [0, 0, 0], scale), placed(1, [1, 0, 0])];
      return expectLight({ ...scene, instances }, {}, [left, 1, 1]);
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
