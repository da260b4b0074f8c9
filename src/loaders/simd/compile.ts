import { memo } from '../../memo.ts';

const modules = new Map<BufferSource, WebAssembly.Module | undefined>();

/** Gives nothing where the engine has no WebAssembly SIMD, or a security policy forbids it. */
export function compile(code: BufferSource): WebAssembly.Module | undefined {
  return memo(modules, code, () => {
    try {
      return new WebAssembly.Module(code);
    } catch {
      return undefined;
    }
  });
}
