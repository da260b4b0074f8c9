// Passes over whole arrays, short and long.
import { randomLcg } from 'd3-random';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isAllFinite, largest } from '../../src/loaders/arrays.ts';
import { firstDifference, loadBytes } from './long-arrays.ts';

const LENGTHS = [1, 2, 7, 8, 9, 8191, 8192, 8193, 20_000];
const placesIn = (length) =>
  [...Array(9).keys(), 8191, 8192, length - 2, length - 1].filter((i) => i >= 0 && i < length);

/** The mesh's field, the accessor's type and its width. */
const ATTRIBUTES = {
  POSITION: ['positions', 'VEC3', 3],
  NORMAL: ['normals', 'VEC3', 3],
  TEXCOORD_0: ['uvs', 'VEC2', 2],
  COLOR_0: ['colors', 'VEC4', 4],
};
/** The code, the name in a DataView, the bytes and the divisor. */
const COMPONENTS = [
  [5121, 'Uint8', 1, 255],
  [5123, 'Uint16', 2, 65535],
  [5126, 'Float32', 4, 1],
];

/** Point clouds that follow each other in one buffer view, and what each should read back as. */
function interleave({ counts, components, lead, gap }) {
  let stride = gap;
  const fields = Object.entries(ATTRIBUTES).map(([name, [field, type, width]], i) => {
    const offset = stride;
    stride += width * components[i][2];
    return { name, field, type, width, offset, component: components[i] };
  });
  const view = new DataView(new ArrayBuffer(lead + stride * counts.reduce((a, b) => a + b)));
  const random = randomLcg(stride);
  const [accessors, primitives, expected] = [[], [], []];
  let start = lead;
  for (const count of counts) {
    const [attributes, mesh] = [{}, {}];
    for (const { name, field, type, width, offset, component } of fields) {
      const [componentType, kind, bytes, divisor] = component;
      mesh[field] = Float32Array.from({ length: width * count }, (_, i) => {
        const value = Math.floor(256 * random());
        const at = start + stride * Math.floor(i / width) + offset + bytes * (i % width);
        view[`set${kind}`](at, value, true);
        return value / divisor;
      });
      const normalized = divisor > 1;
      const accessor = {
        bufferView: 0,
        byteOffset: start + offset,
        componentType,
        normalized,
        count,
        type,
      };
      attributes[name] = accessors.push(accessor) - 1;
    }
    primitives.push({ attributes, mode: 0 });
    expected.push(mesh);
    start += stride * count;
  }
  const { byteLength } = view;
  const json = {
    asset: { version: '2.0' },
    meshes: [{ primitives }],
    accessors,
    bufferViews: [{ buffer: 0, byteLength, byteStride: stride }],
    buffers: [{ byteLength, uri: `data:;base64,${Buffer.from(view.buffer).toString('base64')}` }],
  };
  return { bytes: Buffer.from(JSON.stringify(json)), expected };
}

test.each([
  [Uint16Array, 2 ** 16 - 1],
  [Uint32Array, 2 ** 31],
  [Uint32Array, 2 ** 32 - 1],
])('finds the largest value wherever it is, and forgets it (%#)', (Type, peak) => {
  for (const length of LENGTHS) {
    for (const place of placesIn(length)) {
      const values = new Type(length).fill(5).with(place, peak);
      expect(largest(values)).toBe(peak);
      expect(largest(values.subarray(0, place))).toBe(place > 0 ? 5 : 0);
    }
  }
});

test.each([NaN, Infinity, -Infinity])('finds %d wherever it is', (value) => {
  for (const length of LENGTHS) {
    const values = new Float32Array(length).fill(-(2 - 2 ** -23) * 2 ** 127);
    for (const place of placesIn(length)) {
      const spoilt = values.with(place, value);
      expect(isAllFinite(spoilt)).toBe(false);
      expect(isAllFinite(spoilt.subarray(place + 1))).toBe(true);
    }
  }
});

test('interleaved attributes of any size and alignment read back the same', async () => {
  const layouts = fc.record({
    counts: fc.array(
      fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 600, max: 3000 })),
      { minLength: 1, maxLength: 3 },
    ),
    components: fc.array(fc.constantFrom(...COMPONENTS), { minLength: 4, maxLength: 4 }),
    lead: fc.oneof(fc.constant(0), fc.nat(60)),
    gap: fc.nat(9),
  });
  const property = fc.asyncProperty(layouts, async (layout) => {
    const { bytes, expected } = interleave(layout);
    const { scene } = await loadBytes('m.gltf', bytes);
    expected.forEach((mesh, i) => {
      for (const [field, values] of Object.entries(mesh)) {
        expect(firstDifference(scene.meshes[i][field], values)).toBeUndefined();
      }
    });
  });
  await fc.assert(property, { numRuns: 40 });
});
