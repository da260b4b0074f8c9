import fc from 'fast-check';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { validateScene } from '../../../src/scene/validate.ts';
import {
  load,
  loadEdited,
  quad,
  QUAD_INDICES,
  QUAD_POSITIONS,
  toFiles,
  worldPositions,
} from './fixtures.ts';

const repeat = (element: number[], count: number) => Array(count).fill(element).flat();

test.each([
  ['NORMAL', 'normals', Float32Array, [0, 0, 1], [0, 0, 1], [0, 0, 0]],
  ['TEXCOORD_0', 'uvs', Float32Array, [0.5, 1], [0.5, 1], [0, 0]],
  ['COLOR_0', 'colors', Float32Array, [1, 0, 0], [1, 0, 0, 1], [1, 1, 1, 1]],
  ['COLOR_0', 'colors', Uint8Array, [255, 0, 0, 0], [1, 0, 0, 0], [1, 1, 1, 1]],
])(
  '%s of another length is cut or filled (%#)',
  async (name, field, Type, stored, read, filler) => {
    for (const count of [1, 3, 5, 9]) {
      const fixture = quad();
      fixture.primitive.setAttribute(
        name,
        fixture.accessor(`VEC${stored.length}`, new Type(repeat(stored, 9))),
      );
      fixture.primitive
        .getAttribute('POSITION')!
        .setArray(Float32Array.from(repeat([1, 2, 3], 9).map((x, i) => x * i * i)));
      if (name !== 'TEXCOORD_0') fixture.primitive.setAttribute('TEXCOORD_0', null);
      const { scene, warnings } = await loadEdited(fixture, (json) => {
        const { attributes } = json.meshes![0].primitives[0];
        json.accessors![attributes.POSITION].count = 4;
        json.accessors![attributes[name]].count = count;
      });
      validateScene(scene);
      const kept = Math.min(count, 4);
      expect([...scene.meshes[0].indices!]).toEqual(QUAD_INDICES);
      expect([...scene.meshes[0][field]]).toEqual([
        ...repeat(read, kept),
        ...repeat(filler, 4 - kept),
      ]);
      expect(warnings).toContainEqual(
        expect.stringContaining(`${name}: it has ${count} elements for 4 vertices`),
      );
    }
  },
);

/** Adds accessors in a buffer of their own, as no writer would. */
function loadWith(edit: (json, add: (type: string, values: number[], Type?) => number) => unknown) {
  return loadEdited(quad(), (json) =>
    edit(json, (type, values, Type = Float32Array) => {
      const bytes = Buffer.from(new Type(values).buffer);
      const byteLength = bytes.length;
      const buffer =
        json.buffers!.push({ uri: `data:;base64,${bytes.toString('base64')}`, byteLength }) - 1;
      const bufferView = json.bufferViews!.push({ buffer, byteLength }) - 1;
      const count = values.length / { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 }[type];
      const componentType = Type === Float32Array ? 5126 : 5123;
      return json.accessors!.push({ bufferView, componentType, type, count }) - 1;
    }),
  );
}

const heights = (model) => worldPositions(model).filter((_, i) => i % 3 === 2);

test('an attribute of the wrong type is left out', async () => {
  const { scene, warnings } = await loadWith((json, add) => {
    json.meshes[0].primitives[0].attributes.NORMAL = add('VEC4', repeat([0, 0, 1, 0], 4));
  });
  expect(scene.meshes[0].normals).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining('NORMAL: it is VEC4, not VEC3')]);
});

test.each([
  [3, [1, 1, 1, 0]],
  [6, [1, 1, 1, 1]],
])('a morph target of %i elements moves the vertices that it has', async (count, expected) => {
  const model = await loadWith((json, add) => {
    json.meshes[0].primitives[0].targets = [{ POSITION: add('VEC3', repeat([0, 0, 2], count)) }];
    json.meshes[0].weights = [0.5];
  });
  expect(heights(model)).toEqual(expected);
  expect(model.warnings).toEqual([
    expect.stringContaining(`targets[0].POSITION: it has ${count} elements for 4`),
  ]);
});

test.each([
  ['JOINTS_0: it has 3 elements for 4', { joints: [0, 1, 0] }, [1, 2, 1, 0]],
  ['JOINTS_0: it has 5 elements for 4', { joints: [0, 1, 0, 1, 0] }, [1, 2, 1, 2]],
  ['WEIGHTS_0: it has 2 elements for 4', { weightCount: 2 }, [1, 2, 0, 0]],
  ['there is no WEIGHTS_0', { weightCount: 0 }, [0, 0, 0, 0]],
  ['it has 1 elements for 2 joints', { bindCount: 1 }, [1, 0, 1, 0]],
  ['index is 7, and the skin has 2 joints', { joints: [0, 7, 0, 1] }, [1, 0, 1, 2]],
])('a skin poses what it can: %s', async (text, fault, expected) => {
  const { joints = [0, 1, 0, 1], weightCount = 4, bindCount = 2 } = fault;
  const model = await loadWith((json, add) => {
    const { attributes } = json.meshes[0].primitives[0];
    attributes.JOINTS_0 = add(
      'VEC4',
      joints.flatMap((joint) => [joint, 0, 0, 0]),
      Uint16Array,
    );
    if (weightCount) attributes.WEIGHTS_0 = add('VEC4', repeat([1, 0, 0, 0], weightCount));
    const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    json.skins = [
      { joints: [1, 2], inverseBindMatrices: add('MAT4', repeat(identity, bindCount)) },
    ];
    json.nodes = [{ mesh: 0, skin: 0 }, { translation: [0, 0, 1] }, { translation: [0, 0, 2] }];
  });
  expect(heights(model)).toEqual(expected);
  expect(model.warnings).toEqual([expect.stringContaining(text)]);
});

test.each([
  [2, 3],
  [3, 2],
])('%i translations and %i scales make the instances that have both', async (moves, scales) => {
  const { scene, warnings } = await loadWith((json, add) => {
    const attributes = {
      TRANSLATION: add('VEC3', repeat([0, 0, 5], moves)),
      SCALE: add('VEC3', repeat([2, 2, 2], scales)),
    };
    json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes } };
  });
  expect(scene.instances!.flatMap(({ matrix }) => [matrix[0], matrix[14]])).toEqual([2, 5, 2, 5]);
  expect(warnings).toEqual([expect.stringContaining('nodes[0]: 1 of 3 instances are left out')]);
});

test('a mesh none of whose copies can be drawn keeps its place, since links name meshes by number', async () => {
  const { scene } = await loadWith((json, add) => {
    const attributes = { TRANSLATION: add('VEC3', [NaN, 0, 0]) };
    json.meshes.push({ ...json.meshes[0], name: 'Kept' });
    json.nodes = [
      { mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes } }, children: [1] },
      { mesh: 1 },
    ];
  });
  expect(scene).toMatchObject({ meshes: [{}, { name: 'Kept' }], instances: [{ mesh: 1 }] });
});

test.each([
  [0, 1],
  [1, 2],
  [4, 3],
])('in mode %i, a bad index costs only its own primitive', async (mode, corners) => {
  const primitive = fc.array(fc.nat(5), { minLength: corners, maxLength: corners });
  const property = fc.asyncProperty(fc.array(primitive), async (others) => {
    const all = [...others, [0, 1, 2].slice(0, corners)];
    const whole = all.filter((each) => Math.max(...each) < 4);
    const fixture = quad();
    fixture.primitive.setMode(mode).getIndices()!.setArray(Uint16Array.from(all.flat()));
    const { scene, warnings } = await load(fixture);
    expect([...scene.meshes[0].indices!]).toEqual(whole.flat());
    const lost = all.length - whole.length;
    expect(warnings).toEqual(lost ? [expect.stringContaining(`: ${lost} of ${all.length} `)] : []);
  });
  await fc.assert(property, { numRuns: 25 });
});

test('a bad index in a strip costs the triangles that use it', async () => {
  const fixture = quad();
  fixture.primitive
    .setMode(5)
    .getIndices()!
    .setArray(Uint16Array.of(0, 1, 3, 2, 65535));
  const { scene, warnings } = await load(fixture);
  expect([...scene.meshes[0].indices!]).toEqual([0, 1, 3, 1, 2, 3]);
  expect(warnings).toEqual([
    expect.stringContaining('1 of 3 triangles are left out: an index is 65535, and there are 4'),
  ]);
});

test('a sparse value with a bad index is left out', async () => {
  const model = await loadWith((json, add) => {
    const viewOf = (accessor) => json.accessors[accessor].bufferView;
    json.accessors[json.meshes[0].primitives[0].attributes.POSITION].sparse = {
      count: 2,
      indices: { bufferView: viewOf(add('SCALAR', [1, 4], Uint16Array)), componentType: 5123 },
      values: { bufferView: viewOf(add('VEC3', repeat([1, -1, 3], 2))) },
    };
  });
  expect(heights(model)).toEqual([0, 3, 0, 0]);
  expect(model.warnings).toEqual([expect.stringContaining('sparse: 1 of 2 values are left out')]);
});

test('an accessor that counts too many keeps what its buffer view holds', async () => {
  const { scene, warnings } = await loadEdited(quad(), (json) => {
    for (const accessor of json.accessors!) accessor.count += 2;
  });
  expect([...scene.meshes[0].positions]).toEqual(QUAD_POSITIONS);
  expect([...scene.meshes[0].indices!]).toEqual(QUAD_INDICES);
  expect(warnings).toEqual([expect.stringMatching(/states 6 elements, but .* holds 4.* 2 more/)]);
});

test('a buffer that ends a little early keeps its whole triangles', async () => {
  const { scene, warnings } = await loadWith((json, add) => {
    json.meshes[0].primitives[0].indices = add('SCALAR', repeat([0, 1, 2], 19), Uint16Array);
    json.accessors.at(-1).count += 3;
    json.bufferViews.at(-1).byteLength += 6;
  });
  expect([...scene.meshes[0].indices!]).toEqual(repeat([0, 1, 2], 19));
  expect(warnings).toEqual([expect.stringMatching(/states 60 elements, but .* holds 57/)]);
});

test('a material that is not there gives way to the default', async () => {
  const { scene, warnings } = await loadWith((json) => (json.meshes[0].primitives[0].material = 3));
  expect(scene.materials![scene.meshes[0].material!]).toEqual({ metallic: 1, roughness: 1 });
  expect(warnings).toEqual([expect.stringContaining('material 3 is left out; the file has 0')]);
});

test.each([Infinity, -Infinity, NaN])(
  'a position of %s is a warning, if it is used',
  async (bad) => {
    const withPositions = (values) =>
      loadWith(
        (json, add) =>
          (json.meshes[0].primitives[0].attributes = { POSITION: add('VEC3', values) }),
      );
    expect((await withPositions(QUAD_POSITIONS.with(4, bad))).warnings).toEqual([
      expect.stringContaining('1 of 2 triangles are not drawn, as their positions are not finite'),
    ]);
    expect((await withPositions([...QUAD_POSITIONS, bad, 0, 0])).warnings).toEqual([]);
  },
);

test('one fault with many different numbers is one warning', async () => {
  const files = await toFiles(quad(), (json) => {
    const [primitive] = json.meshes![0].primitives;
    json.meshes![0].primitives = Array.from({ length: 50 }, (_, material) => ({
      ...primitive,
      material,
    }));
  });
  expect((await loadModel(files)).warnings).toEqual([
    'meshes[0].primitives[0]: material 0 is left out; the file has 0 materials. The file has 49 more of this kind.',
  ]);
});
