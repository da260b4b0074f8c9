// Flattens the hierarchy of nodes. Loops stand in for recursion, as a long chain of nodes would
// overflow the stack.
import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import { checkLimit } from '../limits.ts';
import { fail } from './failure.ts';
import type { Reading } from './reading.ts';
import type { NodeJson } from './schema.ts';
import { isDrawable, nodeToWorld, NOT_DRAWABLE } from './transform.ts';

export interface Placement {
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
function listedNodes({ json: { scene, scenes, nodes }, tally }: Reading): Iterable<number> {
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
function findRoots(reading: Reading): number[] {
  const { nodes } = reading.json;
  const roots = new Set(listedNodes(reading));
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

/** The nodes that have a mesh or a camera, depth first, in the file's order. */
export function placeNodes(reading: Reading): Placement[] {
  const { json, tally } = reading;
  const stack: Placement[] = [];
  const push = (indices: number[], parentToWorld: Matrix): void => {
    for (const index of indices.toReversed()) {
      const node = json.nodes[index];
      if (node.extensions?.KHR_node_visibility?.visible === false) continue;
      const objectToWorld = nodeToWorld(node, parentToWorld);
      if (isDrawable(objectToWorld)) stack.push({ node, index, objectToWorld });
      else tally.warn(NOT_DRAWABLE, `nodes[${index}]`);
    }
  };
  push(findRoots(reading), mat4d.identity());
  const placements: Placement[] = [];
  for (let placement = stack.pop(); placement; placement = stack.pop()) {
    const { mesh, camera, children } = placement.node;
    if (mesh !== undefined || camera !== undefined) placements.push(placement);
    push(children, placement.objectToWorld);
  }
  return placements;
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
