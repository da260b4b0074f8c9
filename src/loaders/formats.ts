// Tells a file's format by its content and its name, and imports that format's reader.
import { quote, RastrumError } from '../errors.ts';
import { latin1 } from './arrays.ts';
import { awaitImport } from './failures.ts';
import { isGltf } from './gltf/container.ts';
import { headOf } from './parse/text.ts';
import type { LoadRequest } from './request.ts';
import type { ModelFile } from './source.ts';
import { isStl } from './stl/detect.ts';
import type { Model, ModelFormat } from './types.ts';

/** Room for a licence or a log in comments before the first vertex. */
const HEAD_BYTES = 1 << 18;

/** OBJ has no signature, so this looks for a line that is a vertex or a face. */
function isObj(bytes: Uint8Array): boolean {
  const head = headOf(bytes, HEAD_BYTES);
  const statement = /^[^\S\r\n]*(v[tn]?|f)([\s\\]+[+-]?\.?\d[\d.,e+/-]*){2}/im.exec(head);
  // Archives and other binary files may hold such lines too.
  return statement !== null && !head.slice(0, statement.index).includes('\0');
}

function isPly(bytes: Uint8Array): boolean {
  return /^\s*ply\s/i.test(headOf(bytes, 256));
}

/** The major version follows, which tells it from an STL whose header starts with the word. */
function isDraco(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 5) === 'DRACO' && bytes[5] > 0 && bytes[5] < 9;
}

export const FORMAT_NAMES = 'glTF, GLB, VRM, OBJ, PLY, STL and Draco';

/** Downloads often hold one model in several formats. Those that carry the most come first. */
const FORMATS = new Map<string | undefined, ModelFormat>([
  ['glb', 'gltf'],
  ['gltf', 'gltf'],
  ['vrm', 'gltf'],
  ['obj', 'obj'],
  ['ply', 'ply'],
  ['drc', 'draco'],
  ['stl', 'stl'],
]);
export const FORMAT_PREFERENCE = [...FORMATS.values()];

export function formatByName(path: string): ModelFormat | undefined {
  return FORMATS.get(/\.(\w+)(\.gz)?$/.exec(path.toLowerCase())?.[1]);
}

type Reader = (file: ModelFile, request: LoadRequest) => Promise<Omit<Model, 'format'>>;

/** From the surest sign to the weakest. */
const SNIFFERS: Record<ModelFormat, (bytes: Uint8Array) => boolean> = {
  draco: isDraco,
  ply: isPly,
  stl: isStl,
  gltf: isGltf,
  obj: isObj,
};

const READERS: Record<ModelFormat, () => Promise<Reader>> = {
  draco: async () => (await import('./draco/read.ts')).readDraco,
  gltf: async () => (await import('./gltf/read.ts')).readGltf,
  obj: async () => (await import('./obj/read.ts')).readObj,
  ply: async () => (await import('./ply/read.ts')).readPly,
  stl: async () => (await import('./stl/read.ts')).readStl,
};

/** What people open by mistake. */
export const STRANGERS: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file that it stands for'],
  [/^\s*<(!doctype )?html/i, 'a web page'],
  [/^(Kaydara FBX|; FBX)/, 'FBX'],
  [/^BLENDER[-_\d]/, 'a Blender file'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'an image'],
  [/^#\?(RADIANCE|RGBE)/, 'an environment, which loadEnvironment reads'],
  [/^(Rar!|7z\xbc\xaf|.{257}ustar)/s, 'an archive other than a zip, so unpack it first'],
];

/** By content first, and by extension where the content leaves doubt. */
export function chooseFormat({ name, bytes }: ModelFile): ModelFormat {
  if (bytes.length === 0)
    throw new RastrumError('invalid-file', `${quote(name)}: the file is empty`);
  const named = formatByName(name);
  if (named && SNIFFERS[named](bytes)) return named;
  const head = latin1(bytes, 0, 512);
  const stranger = STRANGERS.find(([signature]) => signature.test(head))?.[1];
  if (!stranger) {
    const sniffed = (Object.keys(SNIFFERS) as ModelFormat[]).find((each) => SNIFFERS[each](bytes));
    if (sniffed) return sniffed;
    // These have no signature, and their readers can say what is wrong with a damaged one.
    if (named === 'obj' || named === 'stl') return named;
  }
  const what = stranger ? `${stranger}; the formats are` : 'none of';
  throw new RastrumError(
    'unsupported-file',
    `${quote(name)}: the content is ${what} ${FORMAT_NAMES}`,
  );
}

export function loadReader(format: ModelFormat, fileName: string): Promise<Reader> {
  return awaitImport(fileName, READERS[format]());
}
