/** A composed .wgsl file: its default export. */
export interface Shader {
  code: string;
  /** For each entry point, the bindings that it uses, by their names in WGSL. */
  bindings: Record<string, Record<string, GPUBindGroupLayoutEntry>>;
}

/** A WGSL struct's size and the offsets of its fields, in 32-bit words. */
export interface StructLayout {
  words: number;
  at: Record<string, number>;
}

export const WORD_BYTES = 4;

/** One piece of memory, to be written as either kind of word. */
export class Words {
  readonly u32: Uint32Array<ArrayBuffer>;
  readonly f32: Float32Array<ArrayBuffer>;

  constructor(length: number) {
    this.u32 = new Uint32Array(length);
    this.f32 = new Float32Array(this.u32.buffer);
  }
}
