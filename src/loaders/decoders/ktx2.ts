import type { Pixels } from '../../scene/types.ts';
import { dataView, latin1 } from '../arrays.ts';
import { decoderImports } from './decoder-imports.ts';
import { instantiate, loadDecoder } from './load.ts';

const SIGNATURE = '\xabKTX 20\xbb\r\n\x1a\n';
const HEADER_BYTES = 80;
/** The transcoder's own limit. */
const MAX_SIDE = 16384;
/** Basis Universal's number for uncompressed rgba. */
const RGBA32 = 13;

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): boolean;
  /** Level, layer, face, format, whether to get alpha for opaque formats, and two channels. */
  transcodeImage(into: Uint8Array, ...choices: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

export function isKtx2(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, SIGNATURE.length) === SIGNATURE;
}

export function ktx2Size(bytes: Uint8Array): { width: number; height: number } {
  if (bytes.length < HEADER_BYTES) throw new Error('its KTX2 header is truncated');
  const [format, width, height] = [12, 20, 24].map((at) => dataView(bytes).getUint32(at, true));
  if (format !== 0) throw new Error(`its vkFormat is ${format}; KTX2 must hold ETC1S or UASTC`);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new Error(`it is ${width}×${height}; a side must be 1 to ${MAX_SIDE} pixels`);
  }
  return { width, height };
}

/** The result gives the full-size level, or throws a plain `Error` with the cause. */
export async function loadKtx2(): Promise<(bytes: Uint8Array) => Pixels> {
  const basis = await loadDecoder('KTX2', async () =>
    instantiate<Basis>(await decoderImports.basis()),
  );
  basis.initializeBasis();
  return (bytes) => {
    const { width, height } = ktx2Size(bytes);
    const file = new basis.KTX2File(bytes);
    try {
      if (file.isValid() && file.startTranscoding()) {
        const data = new Uint8Array(4 * width * height);
        if (file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) return { width, height, data };
      }
      throw new Error('its KTX2 data is damaged or truncated');
    } finally {
      file.close();
      file.delete();
    }
  };
}
