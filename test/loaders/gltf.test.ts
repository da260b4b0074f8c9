import { type GLTF, Primitive, TextureInfo } from '@gltf-transform/core';
import { loadModel } from 'rastrum/loaders';
import { vec3d } from 'wgpu-matrix';
import { describe, expect, test } from 'vitest';
import {
  load,
  PNG_BYTES,
  quad,
  QUAD_INDICES,
  QUAD_POSITIONS,
  QUAD_UVS,
  texturedQuad,
  toFiles,
} from './fixtures.ts';

describe('geometry', () => {
  test('keeps positions, indices, UVs and normals', async () => {
    const fixture = quad();
    const normals = new Float32Array([0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, -1]);
    fixture.primitive.setAttribute('NORMAL', fixture.accessor('VEC3', normals));
    const { scene, warnings } = await load(fixture);
    expect(scene.meshes).toEqual([
      {
        positions: new Float32Array(QUAD_POSITIONS),
        indices: new Uint16Array(QUAD_INDICES),
        uvs: new Float32Array(QUAD_UVS),
        normals,
      },
    ]);
    expect(warnings).toEqual([]);
  });

  test('widens byte indices, and turns normalized rgb into float rgba', async () => {
    const fixture = quad();
    const rgb = Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255, 51, 51, 51);
    fixture.primitive
      .setIndices(fixture.accessor('SCALAR', new Uint8Array(QUAD_INDICES)))
      .setAttribute('COLOR_0', fixture.accessor('VEC3', rgb).setNormalized(true));
    const [mesh] = (await load(fixture)).scene.meshes;
    expect(mesh.indices).toEqual(new Uint16Array(QUAD_INDICES));
    expect(mesh.colors).toEqual(
      Float32Array.of(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0.2, 0.2, 0.2, 1),
    );
  });

  test('unrolls strips and fans with one winding', async () => {
    const strip = quad();
    strip.primitive
      .setMode(Primitive.Mode.TRIANGLE_STRIP)
      .setIndices(strip.accessor('SCALAR', Uint16Array.of(0, 1, 3, 2)));
    expect([...(await load(strip)).scene.meshes[0].indices!]).toEqual([0, 1, 3, 1, 2, 3]);
    const fan = quad();
    fan.primitive.setMode(Primitive.Mode.TRIANGLE_FAN).setIndices(null);
    expect([...(await load(fan)).scene.meshes[0].indices!]).toEqual([1, 2, 0, 2, 3, 0]);
  });

  test('says that points and lines are left out', async () => {
    const fixture = quad();
    fixture.primitive.setMode(Primitive.Mode.LINES);
    const { scene, warnings } = await load(fixture);
    expect(scene.instances).toEqual([]);
    expect(warnings).toEqual([
      'Points and lines are left out.',
      'The file has no triangles to draw.',
    ]);
  });
});

describe('nodes', () => {
  test('become instances of one shared mesh, with world matrices in doubles', async () => {
    const fixture = quad();
    const [parent] = fixture.document.getRoot().listNodes();
    const child = fixture.document
      .createNode()
      .setMesh(parent.getMesh())
      .setTranslation([0.01, 1, 0]);
    parent.setTranslation([5_000_000, 0, 0]).setScale([-2, 3, 1]).addChild(child);
    const { scene } = await load(fixture);
    expect(scene.meshes).toHaveLength(1);
    expect(
      scene.instances!.map(({ mesh, matrix }) => [mesh, ...vec3d.transformMat4([0, 1, 0], matrix)]),
    ).toEqual([
      [0, 5_000_000, 3, 0],
      [0, 5_000_000 - 0.02, 6, 0],
    ]);
  });

  test('keep a matrix that has a shear and a zero scale', async () => {
    const matrix = [1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 0, 0, 7, 8, 9, 1];
    const { scene } = await loadModel(
      await toFiles(quad(), (json) => (json.nodes![0].matrix = matrix)),
    );
    expect([...scene.instances![0].matrix]).toEqual(matrix);
  });

  test('are drawn from the default scene alone', async () => {
    const fixture = quad();
    const { document } = fixture;
    const node = document
      .createNode()
      .setMesh(document.getRoot().listMeshes()[0])
      .setTranslation([4, 0, 0]);
    document.getRoot().setDefaultScene(document.createScene().addChild(node));
    expect((await load(fixture)).scene.instances!.map(({ matrix }) => matrix[12])).toEqual([4]);
  });

  test('in a cycle are each drawn once', async () => {
    const files = await toFiles(quad(), (json) => {
      json.nodes = [
        { mesh: 0, children: [1] },
        { mesh: 0, children: [0] },
      ];
    });
    expect((await loadModel(files)).scene.instances).toHaveLength(2);
  });
});

describe('materials', () => {
  test('carry colour, sidedness, the encoded image and its sampler', async () => {
    const fixture = texturedQuad();
    const material = fixture.primitive.getMaterial()!;
    material.setBaseColorFactor([0.5, 0.25, 1, 1]).setDoubleSided(true);
    material
      .getBaseColorTextureInfo()!
      .setWrapS(TextureInfo.WrapMode.CLAMP_TO_EDGE)
      .setWrapT(TextureInfo.WrapMode.MIRRORED_REPEAT)
      .setMagFilter(TextureInfo.MagFilter.NEAREST)
      .setMinFilter(TextureInfo.MinFilter.LINEAR_MIPMAP_NEAREST);
    const { scene } = await load(fixture);
    expect(scene.materials![scene.meshes[0].material!]).toEqual({
      color: [0.5, 0.25, 1, 1],
      doubleSided: true,
      texture: {
        image: { bytes: PNG_BYTES, mimeType: 'image/png' },
        wrapU: 'clamp-to-edge',
        wrapV: 'mirror-repeat',
        magFilter: 'nearest',
        minFilter: 'linear',
        mipmapFilter: 'nearest',
      },
    });
  });

  test('share one object for one image', async () => {
    const fixture = texturedQuad();
    const { document, primitive } = fixture;
    document
      .getRoot()
      .listMeshes()[0]
      .addPrimitive(primitive.clone().setMaterial(primitive.getMaterial()!.clone()));
    const [first, second] = (await load(fixture)).scene.materials!;
    expect(second.texture!.image).toBe(first.texture!.image);
  });

  test("choose the mesh's UV set", async () => {
    const fixture = texturedQuad();
    const uvs = Float32Array.of(0, 0, 2, 0, 2, 2, 0, 2);
    fixture.primitive.setAttribute('TEXCOORD_1', fixture.accessor('VEC2', uvs));
    fixture.primitive.getMaterial()!.getBaseColorTextureInfo()!.setTexCoord(1);
    expect((await load(fixture)).scene.meshes[0].uvs).toEqual(uvs);
  });

  test('warn of what is not drawn', async () => {
    const files = await toFiles(texturedQuad(), (json: GLTF.IGLTF) => {
      json.extensionsUsed = ['ACME_sparkle'];
      json.materials![0].alphaMode = 'BLEND';
    });
    expect((await loadModel(files)).warnings).toEqual([
      'The extension ACME_sparkle is ignored.',
      'Transparent materials are drawn opaque.',
    ]);
  });
});
