import { RastrumError } from '../../errors.ts';
import { decodeBase64 } from '../arrays.ts';

/** Keeps a decoder that does not arrive apart from a file that does not decode. */
export async function loadDecoder<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const message = `the ${name} decoder cannot be loaded (${(cause as Error).message})`;
    throw new RastrumError('fetch-failed', message, { cause });
  }
}

/** A new instance each time: its memory never shrinks, and a damaged file may corrupt it. */
export async function instantiate<T>(decoder: typeof import('virtual:draco')): Promise<T> {
  const gzipped = decodeBase64(decoder.gzippedWasm);
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream('gzip'));
  const wasmBinary = new Uint8Array(await new Response(stream).arrayBuffer());
  const silence = (): void => {};
  return (await decoder.create({ wasmBinary, print: silence, printErr: silence })) as T;
}
