// Flattens the hierarchy of nodes. Loops stand in for recursion, as a long chain of nodes would
// overflow the stack.
import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import { checkLimit } from '../limits.ts';
import type { GltfFile } from './file.ts';
import { fail } from './problems.ts';
import type { NodeJson } from './schema.ts';

type Numbers = number[] | Float32Array;

export function compose(
  translation: Numbers = [0, 0, 0],
  rotation: Numbers = [0, 0, 0, 1],
  scale: Numbers = [1, 1, 1],
): Matrix {
  // A quaternion that is not of unit length is taken as it is, as other viewers do.
  const matrix = mat4d.fromQuat(rotation);
  for (let k = 0; k < 3; k++) matrix[12 + k] = translation[k];
  return mat4d.scale(matrix, scale, matrix);
}

export function nodeToWorld(node: NodeJson, parentToWorld: Matrix): Matrix {
  const { matrix, translation, rotation, scale } = node;
  if (matrix) return mat4d.multiply(parentToWorld, matrix);
  if (!translation && !rotation && !scale) return parentToWorld;
  const local = compose(translation, rotation, scale);
  return mat4d.multiply(parentToWorld, local, local);
}

/** Whether every entry is a number that the GPU's floats can hold. */
export function isDrawable(matrix: Matrix): boolean {
  for (let k = 0; k < 16; k++) if (!Number.isFinite(Math.fround(matrix[k]))) return false;
  return true;
}

export const NOT_DRAWABLE = 'the transform is not finite or too large, so it is left out.';

export interface WorldNode {
  node: NodeJson;
  index: number;
  objectToWorld: Matrix;
}

/** The nodes' indices, parents before children. */
function sortNodes(nodes: NodeJson[]): number[] {
  const waitsFor = new Uint32Array(nodes.length);
  for (const { children } of nodes) for (const child of children) waitsFor[child]++;
  const order = [...nodes.keys()].filter((i) => waitsFor[i] === 0);
  for (const i of order) {
    for (const child of nodes[i].children) if (--waitsFor[child] === 0) order.push(child);
  }
  if (order.length === nodes.length) return order;

  // Each node that still waits has a parent that waits, so going up ends in a cycle.
  const parents = new Uint32Array(nodes.length);
  nodes.forEach(
    ({ children }, i) => waitsFor[i] && children.forEach((child) => (parents[child] = i)),
  );
  let inCycle = waitsFor.findIndex(Boolean);
  for (let step = 0; step < nodes.length; step++) inCycle = parents[inCycle];
  fail(`nodes[${inCycle}] is its own ancestor; nodes must not form a cycle`);
}

/** The default scene's nodes; else those of the first scene that has any; else all. */
function listedNodes({ json: { scene, scenes, nodes }, tally }: GltfFile): Iterable<number> {
  const isFilled = (i: number): boolean => scenes[i]?.nodes.length > 0;
  const shown = [scene ?? 0, ...scenes.keys()].find(isFilled);
  if (scene !== undefined && scene !== shown && scenes.length > 0) {
    tally.warn(`The default scene, scenes[${scene}], is missing or empty.`);
  }
  if (shown === undefined) return nodes.keys();
  if ([...scenes.keys()].filter(isFilled).length > 1) {
    tally.warn(`The file has ${scenes.length} scenes; only scenes[${shown}] is shown.`);
  }
  return scenes[shown].nodes;
}

/** Counts before walking: nodes that share children can double at every level. */
function findRoots(gltf: GltfFile): number[] {
  const { nodes } = gltf.json;
  const roots = new Set(listedNodes(gltf));
  const copies = new Float64Array(nodes.length);
  let total = 0;
  for (const i of sortNodes(nodes)) {
    // Some exporters list children among a scene's roots.
    if (copies[i] > 0) roots.delete(i);
    else if (roots.has(i)) copies[i] = 1;
    checkLimit('instances', (total += copies[i]), `with nodes[${i}], the scene`);
    for (const child of nodes[i].children) copies[child] += copies[i];
  }
  return [...roots];
}

/** The nodes that have a mesh, a camera or a light, depth first, in the file's order. */
export function flattenNodes(gltf: GltfFile): WorldNode[] {
  const { json, tally } = gltf;
  const stack: WorldNode[] = [];
  const push = (indices: number[], parentToWorld: Matrix): void => {
    for (const index of indices.toReversed()) {
      const node = json.nodes[index];
      if (node.extensions?.KHR_node_visibility?.visible === false) continue;
      const objectToWorld = nodeToWorld(node, parentToWorld);
      if (isDrawable(objectToWorld)) stack.push({ node, index, objectToWorld });
      else tally.warn(NOT_DRAWABLE, `nodes[${index}]`);
    }
  };
  push(findRoots(gltf), mat4d.identity());
  const worldNodes: WorldNode[] = [];
  for (let worldNode = stack.pop(); worldNode; worldNode = stack.pop()) {
    const { mesh, camera, children, extensions } = worldNode.node;
    if (mesh !== undefined || camera !== undefined || extensions?.KHR_lights_punctual)
      worldNodes.push(worldNode);
    push(children, worldNode.objectToWorld);
  }
  return worldNodes;
}

/** Of every node, shown or not: a joint need not be in the scene. */
export function worldMatrices(nodes: NodeJson[]): Matrix[] {
  const matrices = Array<Matrix>(nodes.length).fill(mat4d.identity());
  for (const i of sortNodes(nodes)) {
    matrices[i] = nodeToWorld(nodes[i], matrices[i]);
    for (const child of nodes[i].children) matrices[child] = matrices[i];
  }
  return matrices;
}
