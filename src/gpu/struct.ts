// Writes WGSL structs by the names of their fields.

export const WORD_BYTES = 4;

/** A struct as a .wgsl file exports it. Sizes and offsets are in 32-bit words. */
export interface Struct<Name extends string, Field extends string> {
  name: Name;
  words: number;
  at: Record<Field, number>;
  /** The fields that hold floats. The others hold integers. */
  floats: string[];
}

type Values<Field extends string> = Record<Field, number | boolean | ArrayLike<number>>;

/** What is lost of each double when it is written as an f32. */
export function lowParts(values: ArrayLike<number>): number[] {
  return Array.from(values, (value) => value - Math.fround(value));
}

/** One piece of memory, to be read or written as either kind of word. */
export class Words {
  readonly u32: Uint32Array<ArrayBuffer>;
  private floats?: Float32Array<ArrayBuffer>;

  constructor(source: number | ArrayBuffer) {
    this.u32 = new Uint32Array(source as ArrayBuffer);
  }

  /** Made on first use: a second view makes a small array several times as slow to allocate. */
  get f32(): Float32Array<ArrayBuffer> {
    return (this.floats ??= new Float32Array(this.u32.buffer));
  }

  /** Writes some fields of the struct that starts at word `start`. */
  write<Field extends string>(
    { at, floats }: Struct<string, Field>,
    values: Partial<Values<NoInfer<Field>>>,
    start = 0,
  ): this {
    for (const field of Object.keys(values) as Field[]) {
      const value: Values<Field>[Field] | undefined = values[field];
      const words = floats.includes(field) ? this.f32 : this.u32;
      if (typeof value === 'object') words.set(value, start + at[field]);
      else words[start + at[field]] = Number(value);
    }
    return this;
  }
}

/** The value of a struct, as a dispatch takes it for a uniform. */
export interface Encoded<Name extends string> {
  name: Name;
  words: Uint32Array<ArrayBuffer>;
}

export function encode<Name extends string, Field extends string>(
  struct: Struct<Name, Field>,
  values: Values<NoInfer<Field>>,
): Encoded<Name> {
  return { name: struct.name, words: new Words(struct.words).write(struct, values).u32 };
}
