import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import {
  load,
  loadEdited,
  near,
  quad,
  QUAD_POSITIONS,
  toFiles,
  worldPositions,
} from './fixtures.ts';

const at = (x, more = {}) => ({ mesh: 0, translation: [x, 0, 0], ...more });

test('nodes become instances of one shared mesh, with world matrices in doubles', async () => {
  const fixture = quad();
  const [parent] = fixture.document.getRoot().listNodes();
  const child = fixture.document
    .createNode()
    .setMesh(parent.getMesh())
    .setTranslation([0.01, 1, 0]);
  parent.setTranslation([5_000, 0, 0]).setScale([-2, 3, 1]).addChild(child);
  const { scene } = await load(fixture);
  expect(scene.meshes).toHaveLength(1);
  expect(
    scene.instances!.map(({ mesh, matrix }) => [mesh, ...vec3d.transformMat4([0, 1, 0], matrix)]),
  ).toEqual([
    [0, 5_000, 3, 0],
    [0, 5_000 - 0.02, 6, 0],
  ]);
});

test('a node keeps a matrix that has a shear and a zero scale', async () => {
  const matrix = [1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 0, 0, 7, 8, 9, 1];
  const { scene } = await loadModel(
    await toFiles(quad(), (json) => (json.nodes![0].matrix = matrix)),
  );
  expect([...scene.instances![0].matrix]).toEqual(matrix);
});

test('a quaternion that is not of unit length is taken as it is', async () => {
  const { scene } = await loadEdited(
    quad(),
    (json) => (json.nodes![0].rotation = [0.5, 0, 0, 0.5]),
  );
  // The y axis goes to (0, 1 - 2x², 2xw).
  expect([...scene.instances![0].matrix.subarray(4, 7)]).toEqual([0, 0.5, 0.5]);
});

test('nodes are drawn from the default scene alone', async () => {
  const fixture = quad();
  const { document } = fixture;
  const node = document
    .createNode()
    .setMesh(document.getRoot().listMeshes()[0])
    .setTranslation([4, 0, 0]);
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  expect((await load(fixture)).scene.instances!.map(({ matrix }) => matrix[12])).toEqual([4]);
});

test.each([
  [
    'a shared child is drawn under each parent',
    {
      nodes: [at(1, { children: [2] }), at(2, { children: [2] }), at(10)],
      scenes: [{ nodes: [0, 1] }],
    },
    [1, 11, 2, 12],
  ],
  [
    'a child that is also listed as a root is drawn once',
    { nodes: [at(10), at(1, { children: [0] })], scenes: [{ nodes: [0, 1, 1] }] },
    [1, 11],
  ],
  ['with no scene, all nodes are drawn', { nodes: [at(1), at(2)], scenes: undefined }, [1, 2]],
  [
    'an empty scene gives way to the next',
    { nodes: [at(1), at(2)], scenes: [{}, { nodes: [1] }] },
    [2],
  ],
  ['with no nodes, each mesh is drawn', { nodes: undefined, scenes: undefined }, [0]],
  [
    'a hidden node hides its children',
    {
      nodes: [
        at(1, { children: [1], extensions: { KHR_node_visibility: { visible: false } } }),
        at(2),
        at(3),
      ],
      scenes: undefined,
    },
    [3],
  ],
])('%s', async (_, parts, expected) => {
  const { scene } = await loadEdited(quad(), (json) => Object.assign(json, parts));
  expect(scene.instances!.map(({ matrix }) => matrix[12])).toEqual(expected);
});

test('a chain of 50,000 nodes does not overflow the stack', async () => {
  const { scene } = await loadEdited(quad(), (json) => {
    json.nodes = Array.from({ length: 50_000 }, (_, i) => ({
      translation: [0.5, 0, 0],
      children: [i + 1],
    }));
    json.nodes.push({ mesh: 0 });
  });
  expect(scene.instances!.map(({ matrix }) => matrix[12])).toEqual([25_000]);
});

test.each(['null', 'NaN', '-Infinity', '1e999', '1e300'])(
  'a node with %s in its transform is left out and named',
  async (number) => {
    for (const [part, length] of Object.entries({ translation: 3, scale: 3, matrix: 16 })) {
      const files = await toFiles(quad(), (json) => {
        json.nodes!.push({ mesh: 0, name: 'NaN', [part]: ['?', ...Array(length - 1).fill(1)] });
        json.scenes![0].nodes.push(1);
      });
      files.set(
        'quad.gltf',
        Buffer.from(String(Buffer.from(files.get('quad.gltf')!)).replace('"?"', number)),
      );
      const { scene, warnings } = await loadModel(files);
      expect(scene.instances).toHaveLength(1);
      expect(warnings).toEqual([expect.stringMatching(/^nodes\[1\]: the transform is not finite/)]);
    }
  },
);

test("GPU instances are placed within their node's transform", async () => {
  const { document, accessor } = quad();
  const batch = document
    .createExtension(EXTMeshGPUInstancing)
    .createInstancedMesh()
    .setAttribute('TRANSLATION', accessor('VEC3', Float32Array.of(1, 0, 0, 0, 5, 0)))
    .setAttribute(
      'ROTATION',
      accessor('VEC4', Int8Array.of(0, 0, 0, 127, 0, 0, 90, 90)).setNormalized(true),
    )
    .setAttribute('SCALE', accessor('VEC3', Float32Array.of(1, 1, 1, 3, 1, 1)));
  document
    .getRoot()
    .listNodes()[0]
    .setScale([2, 2, 2])
    .setExtension('EXT_mesh_gpu_instancing', batch);
  const model = await load({ document });
  expect(model.scene.meshes).toHaveLength(1);
  expect(worldPositions(model, 0).slice(0, 3)).toEqual(near([0, -2, 0]));
  expect(worldPositions(model, 1).slice(0, 3)).toEqual(near([2, 4, 0]));
});

test('instances have the name of their node, whether plain, skinned or one of many copies', async () => {
  const { scene } = await loadEdited(quad(), (json) => {
    const TRANSLATION = json.accessors.push({ componentType: 5126, type: 'VEC3', count: 2 }) - 1;
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
    json.skins = [{ joints: [1] }];
    json.nodes = [
      at(0, { name: ' Plain ', children: [1, 2, 3] }),
      at(1),
      at(2, { name: 'Skinned', skin: 0 }),
      at(3, { name: 'Copy', extensions }),
    ];
  });
  const names = ['Plain', undefined, 'Skinned', 'Copy', 'Copy'];
  expect(scene.instances.map(({ name }) => name)).toEqual(names);
});

test('cameras stand in world space, and a senseless one is left out', async () => {
  const { cameras, warnings } = await loadEdited(quad(), (json) => {
    json.cameras = [
      { type: 'perspective', perspective: { yfov: 0.5, znear: 0.1 } },
      { type: 'orthographic', orthographic: { xmag: 2, ymag: 1, znear: 0, zfar: 9 } },
      { type: 'perspective', perspective: { yfov: 45, znear: 0.1 } },
    ];
    // A quarter turn about y takes -z to -x.
    const rotation = [0, Math.SQRT1_2, 0, Math.SQRT1_2];
    json.nodes = [
      { mesh: 0, rotation, scale: [2, 2, 2], children: [1, 2, 3] },
      { camera: 0, name: 'Side', translation: [0, 0, 3] },
      { camera: 1 },
      { camera: 2 },
    ];
  });
  const pose = { gaze: near([-1, 0, 0]), up: near([0, 1, 0]) };
  expect(cameras).toEqual([
    {
      name: 'Side',
      camera: {
        ...pose,
        eye: near([6, 0, 0]),
        projection: { kind: 'perspective', fovY: 0.5, near: 0.1, far: Infinity },
      },
    },
    {
      name: 'Camera 2',
      camera: {
        ...pose,
        eye: [0, 0, 0],
        projection: {
          kind: 'orthographic',
          left: -2,
          right: 2,
          bottom: -1,
          top: 1,
          near: 0,
          far: 9,
        },
      },
    },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^nodes\[3\]: the camera is left out.*45/)]);
});

test('survey coordinates keep their centimetres, in meshes and cameras alike', async () => {
  const translation = [512_345.67, 12.5, -5_432_109.87];
  const model = await loadEdited(quad(), (json) => {
    json.cameras = [{ type: 'perspective', perspective: { yfov: 1, znear: 1 } }];
    json.nodes = [{ mesh: 0, camera: 0, translation }];
  });
  const inFile = (values) => values.map((value, i) => Math.fround(value) + model.origin[i % 3]);
  expect(inFile(worldPositions(model))).toEqual(
    near(QUAD_POSITIONS.map((value, i) => value + translation[i % 3])),
  );
  expect(inFile(model.cameras[0].camera.eye)).toEqual(near(translation));
});

test("CESIUM_RTC's centre becomes the origin, with y up", async () => {
  const model = await loadEdited(quad(), (json) => {
    json.extensionsRequired = ['CESIUM_RTC'];
    json.extensions = { CESIUM_RTC: { center: [1e6, 2e6, 3e6] } };
  });
  expect(model.origin).toEqual([1e6, 3e6, -2e6]);
  expect(worldPositions(model)).toEqual(QUAD_POSITIONS);
});
