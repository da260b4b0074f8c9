import { type FileEntry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { quote, RastrumError } from '../../errors.ts';
import { failRead } from '../failures.ts';
import { checkLimit } from '../limits.ts';
import type { Watcher } from '../request.ts';
import { collect, MAX_DEFLATE_RATIO } from './collect.ts';
import type { Folder } from './folder.ts';
import { normalizePath, shortPath } from './paths.ts';

const STORED = 0;
const DEFLATED = 8;

/** A zip does not say which code page it uses. zip.js itself tries UTF-8, then 437. */
const CODE_PAGES = ['windows-1252', 'ibm866', 'windows-1251', 'shift_jis', 'gbk', 'big5', 'euc-kr'];

function otherDecodings({ bitFlag, rawFilename }: FileEntry): string[] {
  if (bitFlag?.languageEncodingFlag || rawFilename.every((byte) => byte < 128)) return [];
  return ['utf-8', ...CODE_PAGES].map((label) => new TextDecoder(label).decode(rawFilename));
}

function checkMember(place: string, member: FileEntry, zipBytes: number): void {
  const { compressionMethod: method, compressedSize, uncompressedSize } = member;
  if (member.encrypted) {
    throw new RastrumError('unsupported-file', `${place} needs a password; unpack the zip first`);
  }
  if (method !== STORED && method !== DEFLATED) {
    const message = `${place} is packed with method ${method}, not Deflate; unpack the zip first`;
    throw new RastrumError('unsupported-file', message);
  }
  checkLimit('fileBytes', uncompressedSize, place);
  const packedBytes = Math.min(compressedSize, zipBytes);
  if (uncompressedSize > packedBytes * (method === STORED ? 1 : MAX_DEFLATE_RATIO)) {
    const message = `${place} claims ${uncompressedSize} bytes, which its ${packedBytes} packed bytes cannot hold`;
    throw new RastrumError('invalid-file', message);
  }
}

async function extract(path: string, member: FileEntry, watcher: Watcher): Promise<Uint8Array> {
  let pipe!: TransformStreamDefaultController;
  const { readable, writable } = new TransformStream({ start: (made) => void (pipe = made) });
  const [bytes] = await Promise.all([
    collect(path, readable, member.uncompressedSize, watcher),
    // zip.js stops at the stated size, and checks the checksum.
    member.getData(writable).catch((error: unknown) => {
      pipe.error(error);
      throw error;
    }),
  ]);
  return bytes;
}

/** The zip's files, as if unpacked beside it. `tally` is shared by all the zips of one model. */
export async function listZip(
  zipPath: string,
  bytes: Uint8Array,
  tally: { unpackedBytes: number },
  watcher: Watcher,
): Promise<Folder> {
  const zipName = shortPath(zipPath);
  const damaged = (place: string) => (cause: Error) =>
    failRead(
      'invalid-file',
      `${place} is truncated or damaged (${quote(cause.message)})`,
      cause,
      watcher,
    );
  const reader = new ZipReader(new Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkCrc32: true,
    // Nothing is written to disk, so an odd name does no harm.
    strictness: 'tolerant',
  });
  const beside = (name: string): string => normalizePath(`${zipPath}/../${normalizePath(name)}`);
  const folder: Folder = new Map();
  for (const member of await reader.getEntries().catch(damaged(`${zipName}: the zip`))) {
    if (member.directory || member.filename.endsWith('\\')) continue;
    const path = beside(member.filename);
    const place = `${zipName}: ${shortPath(member.filename)}`;
    const unpack = async (): Promise<Uint8Array> => {
      checkMember(place, member, bytes.length);
      tally.unpackedBytes += member.uncompressedSize;
      checkLimit('unpackedBytes', tally.unpackedBytes, zipName);
      return extract(path, member, watcher).catch(damaged(place));
    };
    let unpacked: Promise<Uint8Array> | undefined;
    folder.set(path, {
      sizeBytes: member.uncompressedSize,
      aliases: otherDecodings(member).map(beside),
      read: () => (unpacked ??= unpack()),
    });
  }
  return folder;
}
