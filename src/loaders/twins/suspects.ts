// The cheap test that spares ordinary meshes the search for twins. At a corner of a twin, faces
// point both ways along some axis. On a smooth surface they never do.
import type { Mesh } from '../../scene/types.ts';
import { primitiveCount } from '../../scene/validate.ts';
import { Growable } from '../parse/growable.ts';

/** Normals within 30° of opposite both have over a third of their length along one axis. */
const MIN_SQUARED_SHARE = 1 / 9;
const SLOTS_PER_VERTEX = 8;
const MAX_SLOT_BITS = 27;

/** For each vertex, where its faces point: bits 0 to 2 for +x, +y and +z, and 3 to 5 for minus. */
function directionsOf(mesh: Mesh): Uint8Array {
  const { positions, indices } = mesh;
  const directions = new Uint8Array(positions.length / 3);
  for (let i = 0, end = 3 * primitiveCount(mesh); i < end; i += 3) {
    const a = indices ? indices[i] : i;
    const b = indices ? indices[i + 1] : i + 1;
    const c = indices ? indices[i + 2] : i + 2;
    const ax = positions[3 * a];
    const ay = positions[3 * a + 1];
    const az = positions[3 * a + 2];
    const ux = positions[3 * b] - ax;
    const uy = positions[3 * b + 1] - ay;
    const uz = positions[3 * b + 2] - az;
    const vx = positions[3 * c] - ax;
    const vy = positions[3 * c + 1] - ay;
    const vz = positions[3 * c + 2] - az;
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const least = MIN_SQUARED_SHARE * (x * x + y * y + z * z);
    const bits =
      (+(x * x > least) << (3 * +(x < 0))) |
      (+(y * y > least) << (3 * +(y < 0) + 1)) |
      (+(z * z > least) << (3 * +(z < 0) + 2));
    directions[a] |= bits;
    directions[b] |= bits;
    directions[c] |= bits;
  }
  return directions;
}

/** Equal positions share a slot; the sign is left out, for -0. A collision only adds suspects. */
function slotsOf({ positions }: Mesh, slotBits: number): Int32Array {
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const slots = new Int32Array(positions.length / 3);
  for (let vertex = 0, count = slots.length; vertex < count; vertex++) {
    let hash = 0;
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
      const word = bits[at] << 1 === 0 ? 0 : bits[at];
      hash = Math.imul(hash ^ word ^ (word >>> 15), 0x9e3779b1);
      hash ^= hash >>> 13;
    }
    slots[vertex] = Math.imul(hash, 0x85ebca6b) >>> (32 - slotBits);
  }
  return slots;
}

function pool(table: Uint8Array, slots: Int32Array, directions: Uint8Array): void {
  for (let i = 0, count = slots.length; i < count; i++) table[slots[i]] |= directions[i];
}

function opposedVertices(table: Uint8Array, slots: Int32Array): Uint8Array {
  const opposed = new Uint8Array(slots.length);
  for (let i = 0, count = slots.length; i < count; i++) {
    const bits = table[slots[i]];
    opposed[i] = +((bits & (bits >> 3)) !== 0);
  }
  return opposed;
}

/** Two corners suffice, since a polygon may be cut from a new vertex at its centre. */
function trianglesOn(mesh: Mesh, opposed: Uint8Array): Uint32Array {
  const { indices } = mesh;
  const triangles = new Growable(Uint32Array);
  const end = opposed.includes(1) ? 3 * primitiveCount(mesh) : 0;
  for (let i = 0; i < end; i += 3) {
    const corners = indices
      ? opposed[indices[i]] + opposed[indices[i + 1]] + opposed[indices[i + 2]]
      : opposed[i] + opposed[i + 1] + opposed[i + 2];
    if (corners >= 2) triangles.push(i / 3);
  }
  return triangles.join();
}

/** Whether a mesh's first triangle is a suspect. Only the triangles around it are examined. */
export function isFirstSuspect({ positions, indices }: Mesh): boolean {
  if (!indices) return true;
  const isCorner = new Uint8Array(positions.length / 3);
  for (const corner of indices.subarray(0, 3)) {
    const [x, y, z] = positions.subarray(3 * corner, 3 * corner + 3);
    for (let at = 0, end = positions.length; at < end; at += 3) {
      if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z)
        isCorner[at / 3] = 1;
    }
  }
  const around = new Growable(Float32Array);
  for (let i = 0, end = indices.length; i < end; i += 3) {
    if (!(isCorner[indices[i]] | isCorner[indices[i + 1]] | isCorner[indices[i + 2]])) continue;
    for (let k = 0; k < 9; k++)
      around.push(positions[3 * indices[i + Math.floor(k / 3)] + (k % 3)]);
  }
  return findSuspects([{ positions: around.join() }])[0][0] === 0;
}

/** For each mesh, the triangles that may have a twin in any of the meshes. */
export function findSuspects(meshes: Mesh[]): Uint32Array[] {
  const vertices = meshes.reduce((sum, { positions }) => sum + positions.length / 3, 1);
  const slotBits = Math.min(Math.ceil(Math.log2(SLOTS_PER_VERTEX * vertices)), MAX_SLOT_BITS);
  const table = new Uint8Array(2 ** slotBits);
  const slots = meshes.map((mesh) => slotsOf(mesh, slotBits));
  meshes.forEach((mesh, i) => pool(table, slots[i], directionsOf(mesh)));
  return meshes.map((mesh, i) => trianglesOn(mesh, opposedVertices(table, slots[i])));
}
