// Stand-ins for GPUs' drivers: copies of SwiftShader with other names and UUIDs. Dawn refuses the
// lavapipe of Debian 12.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { parseTar } from 'nanotar';
import { CHECKOUT } from '../package/run.ts';

const archive = join(CHECKOUT, 'node_modules/@sparticuz/chromium/bin/swiftshader.tar.br');
const library = parseTar(brotliDecompressSync(readFileSync(archive))).find(
  ({ name }) => name === 'libvk_swiftshader.so',
)!.data!;

/** Overwrites the start of C strings. */
export function patched(original: Uint8Array, changes: Record<string, string>): Buffer {
  const bytes = Buffer.from(original);
  for (const [from, to] of Object.entries(changes)) bytes.write(to, bytes.indexOf(`${from}\0`));
  return bytes;
}

/** A driver for each model. Device i is named "MODEL (Subzero)", and described as "Driver i". */
export function driverFiles(models: string[], folder = 'drivers') {
  const files = models.flatMap((model, i) => [
    [
      `${folder}/${i}.so`,
      patched(library, {
        'SwiftShader Device': `${model}\0`,
        'SwiftShader driver': `Driver ${i}\0`,
        SwiftShaderUUID: `${i}`,
      }),
    ],
    [
      `${folder}/${i}.json`,
      JSON.stringify({
        file_format_version: '1.0.0',
        ICD: { library_path: `./${i}.so`, api_version: '1.3.0' },
      }),
    ],
  ]);
  return Object.fromEntries(files) as Record<string, Buffer | string>;
}
