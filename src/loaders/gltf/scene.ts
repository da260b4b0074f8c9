// Flattens the node hierarchy into instances. What the file shares, the scene shares.
import type * as Gltf from '@gltf-transform/core';
import { mat4d } from 'wgpu-matrix';
import type { Scene } from '../../scene/types.ts';
import { createMaterialConverter } from './material.ts';
import { toMesh } from './mesh.ts';

interface Placement {
  node: Gltf.Node;
  objectToWorld: Float64Array;
}

export function toScene(
  document: Gltf.Document,
  json: Gltf.GLTF.IGLTF,
  warnings: Set<string>,
): Scene {
  const root = document.getRoot();
  const scene: Required<Scene> = { meshes: [], materials: [], instances: [] };
  const toMaterial = createMaterialConverter(warnings);
  const fileIndices = new Map(root.listMeshes().map((mesh, i) => [mesh, i]));

  const materialIndices = new Map<Gltf.Material, number>();
  const addMaterial = (material: Gltf.Material): number => {
    if (!materialIndices.has(material)) {
      materialIndices.set(material, scene.materials.push(toMaterial(material)) - 1);
    }
    return materialIndices.get(material)!;
  };

  const addPrimitives = (source: Gltf.Mesh): number[] =>
    source.listPrimitives().flatMap((primitive, i) => {
      const mesh = toMesh(
        primitive,
        `meshes[${fileIndices.get(source)}].primitives[${i}]`,
        warnings,
      );
      if (!mesh) return [];
      const material = primitive.getMaterial();
      if (material) mesh.material = addMaterial(material);
      return scene.meshes.push(mesh) - 1;
    });

  const meshIndices = new Map<Gltf.Mesh, number[]>();
  for (const { node, objectToWorld } of placeNodes(root, json)) {
    const source = node.getMesh();
    if (!source) continue;
    if (node.getSkin()) warnings.add('Skins are not applied.');
    if (!meshIndices.has(source)) meshIndices.set(source, addPrimitives(source));
    for (const mesh of meshIndices.get(source)!) {
      scene.instances.push({ mesh, matrix: objectToWorld.slice() });
    }
  }
  if (scene.instances.length === 0) warnings.add('The file has no triangles to draw.');
  return scene;
}

/** Depth first, in the file's order. A loop, as a long chain of nodes would overflow the stack. */
function* placeNodes(root: Gltf.Root, json: Gltf.GLTF.IGLTF): Generator<Placement> {
  // glTF-Transform splits a matrix into translation, rotation and scale, which loses a shear
  // and turns a zero scale into NaN.
  const fileMatrices = new Map(root.listNodes().map((node, i) => [node, json.nodes![i].matrix]));
  const stack: Placement[] = [];
  const push = (nodes: Gltf.Node[], parentToWorld: Float64Array): void => {
    for (const node of nodes.toReversed()) {
      const objectToParent = fileMatrices.get(node) ?? node.getMatrix();
      stack.push({ node, objectToWorld: mat4d.multiply(parentToWorld, objectToParent) });
    }
  };
  // glTF-Transform gives a node one parent and a scene's nodes none, so no cycle is reachable.
  const shown = root.getDefaultScene() ?? root.listScenes()[0];
  push(
    shown?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode()),
    mat4d.identity(),
  );
  for (let placement = stack.pop(); placement; placement = stack.pop()) {
    yield placement;
    push(placement.node.listChildren(), placement.objectToWorld);
  }
}
