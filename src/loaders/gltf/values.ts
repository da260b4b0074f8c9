import { memo } from '../../memo.ts';
import type { TypedArray, TypedArrayConstructor } from '../arrays.ts';
import { fail, type Tally } from './problems.ts';
import type { AccessorJson } from './schema.ts';

/** By `componentType`. */
export const ARRAY_TYPES: Record<AccessorJson['componentType'], TypedArrayConstructor> = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5125: Uint32Array,
  5126: Float32Array,
};

/** The components of one element, by `type`. */
export const WIDTHS: Record<AccessorJson['type'], number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

/** What a normalized integer is divided by. */
const DIVISORS: Record<number, number | undefined> = {
  5120: 127,
  5121: 255,
  5122: 32767,
  5123: 65535,
};

/** An accessor's elements, tightly packed. Primitives that share it share what is made from it. */
export class AccessorValues {
  readonly array: TypedArray;
  readonly count: number;
  private readonly accessor: AccessorJson;
  private derived?: Map<string, Float32Array>;
  private resized?: Map<number, AccessorValues>;

  constructor(accessor: AccessorJson, array: TypedArray, count = accessor.count) {
    this.accessor = accessor;
    this.array = array;
    this.count = count;
  }

  /** `place` is what uses the accessor. */
  expect(place: string, types: string[]): this {
    const { type } = this.accessor;
    if (!types.includes(type)) fail(`${place} is ${type}; it must be ${types.join(' or ')}`);
    return this;
  }

  /**
   * For an attribute that a mesh can do without: one element for each vertex, or nothing if the
   * type is wrong, with a warning either way. Where elements are missing, components are `filler`.
   */
  fit(
    place: string,
    types: string[],
    vertexCount: number,
    tally: Tally,
    filler: 0 | 1 = 0,
  ): AccessorValues | undefined {
    const { accessor, array, count } = this;
    if (!types.includes(accessor.type)) {
      tally.warn(`it is ${accessor.type}, not ${types.join(' or ')}, so it is left out.`, place);
      return undefined;
    }
    if (count === vertexCount) return this;
    const result = count > vertexCount ? 'the rest are left out' : 'the other vertices go without';
    tally.warn(`it has ${count} elements for ${vertexCount} vertices; ${result}.`, place);
    // Negative for the other filler, as one accessor may serve as colours and as their offsets.
    return memo((this.resized ??= new Map()), filler ? -vertexCount : vertexCount, () => {
      const length = vertexCount * WIDTHS[accessor.type];
      tally.spend('unpackedBytes', 4 * length, place);
      const Type = ARRAY_TYPES[accessor.componentType];
      const fitted = new Type(new ArrayBuffer(length * Type.BYTES_PER_ELEMENT));
      fitted.set(array.subarray(0, length));
      fitted.fill(filler * (DIVISORS[accessor.componentType] ?? 1), array.length);
      return new AccessorValues(accessor, fitted, vertexCount);
    });
  }

  derive(key: string, make: () => Float32Array): Float32Array {
    return memo((this.derived ??= new Map()), key, make);
  }

  floats(normalized = this.accessor.normalized): Float32Array {
    const { array } = this;
    if (array instanceof Float32Array) return array;
    return this.derive(`floats ${normalized}`, () => {
      const floats = new Float32Array(array);
      const divisor = normalized && DIVISORS[this.accessor.componentType];
      for (let i = 0; divisor && i < floats.length; i++)
        floats[i] = Math.max(floats[i] / divisor, -1);
      return floats;
    });
  }

  /** Integer colours can only mean fractions, even where the file forgets to say so. */
  rgba(alpha: number): Float32Array {
    const source = this.floats(true);
    if (this.accessor.type === 'VEC4') return source;
    return this.derive(`rgba ${alpha}`, () => {
      const rgba = new Float32Array(4 * this.count).fill(alpha);
      for (let i = 0; i < this.count; i++) {
        for (let k = 0; k < 3; k++) rgba[4 * i + k] = source[3 * i + k];
      }
      return rgba;
    });
  }
}

/** By index in the file. */
export type Accessors = Map<number, AccessorValues>;
