// Reads the statements of a material file that bear on this renderer.
import { RastrumError } from '../../errors.ts';
import { keyOf, Scanner } from '../parse/scanner.ts';
import {
  decodeText,
  decodingsOf,
  headOf,
  spellingsOf,
  unquote,
  withoutComment,
} from '../parse/text.ts';

export type Rgb = [number, number, number];

export interface TextureMap {
  /** The paths that the name may mean, from the model's folder, the likeliest first. */
  references: string[];
  scale: number[];
  offset: number[];
  isClamped: boolean;
  /** The letter after `-imfchan`. */
  channel?: string;
}

/** One `newmtl`, with the values as they are written. */
export interface MtlMaterial {
  name: string;
  fileName: string;
  /** Its colours are linear, and not sRGB. */
  isLinear: boolean;
  Kd?: Rgb;
  Ke?: Rgb;
  d?: number;
  Tr?: number;
  map_Kd?: TextureMap;
  map_Ke?: TextureMap;
  map_d?: TextureMap;
}

export const MAPS = ['map_Kd', 'map_d', 'map_Ke'] as const;

const MAX_BAD_LINES = 100;
const HEAD_BYTES = 4096;
/** The comment with which Blender signs a file. A model may be of a blender, too. */
const BLENDER = /^[^\S\r\n]*#[^\S\r\n]*(\w+ (by|with|from|in) )?Blender(3D)?(?![\w-]|\.\w)/im;
const NEW_MATERIAL = keyOf('newmtl');
const FIELDS = new Map(
  (['Kd', 'Ke', 'd', 'Tr', ...MAPS] as const).map((name) => [keyOf(name), name]),
);
const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?`;
/** An option and its values. They vary in number, and the name after them may hold spaces. */
const OPTION = new RegExp(
  String.raw`^-(?:([ost]|mm)((?:\s+${NUMBER}){1,3})|` +
    String.raw`(blend[uv]|bm|boost|cc|clamp|colorspace|imfchan|texres|type)\s+(\S+))\s+`,
  'i',
);

function parseMap(statement: string, folder: string): TextureMap {
  const map: TextureMap = { references: [], scale: [1, 1], offset: [0, 0], isClamped: false };
  let rest = statement;
  for (let option; (option = OPTION.exec(rest)); rest = rest.slice(option[0].length)) {
    const name = (option[1] ?? option[3]).toLowerCase();
    const values = (option[2] ?? option[4]).trim().replaceAll(',', '.').split(/\s+/);
    if (name === 'clamp') map.isClamped = values[0].toLowerCase() === 'on';
    else if (name === 'imfchan') map.channel = values[0][0].toLowerCase();
    else if (name === 's') map.scale = [Number(values[0]), Number(values[1] ?? 1)];
    else if (name === 'o') map.offset = [Number(values[0]), Number(values[1] ?? 0)];
  }
  const names = [rest, withoutComment(rest)].map(unquote).flatMap(spellingsOf);
  // Names start from the material file's folder, but some exporters start from the model's.
  map.references = names.flatMap((name) =>
    /^([/\\]|[a-z]+:)/i.test(name) ? [name] : [folder + name, name],
  );
  return map;
}

function readMap(scanner: Scanner, folder: string): TextureMap | undefined {
  const maps = decodingsOf(scanner.rest()).map((statement) => parseMap(statement, folder));
  const references = maps.flatMap((map) => map.references);
  // Blender writes a lone dot for an image that has no file.
  return ['', '.'].includes(references.at(-1) ?? '') ? undefined : { ...maps[0], references };
}

function readFinite(scanner: Scanner): number {
  const value = scanner.number();
  return Number.isFinite(value) ? value : scanner.fail('the value is not a finite number');
}

function readColor(scanner: Scanner): Rgb {
  const red = readFinite(scanner);
  return scanner.hasMoreOnLine()
    ? [red, readFinite(scanner), readFinite(scanner)]
    : [red, red, red];
}

function readField(scanner: Scanner, keyword: number, mtl: MtlMaterial, folder: string): void {
  const field = FIELDS.get(keyword);
  if (field === 'Kd' || field === 'Ke') mtl[field] = readColor(scanner);
  else if (field === 'd' || field === 'Tr') {
    if (scanner.hasMoreOnLine() && scanner.wordAt().toLowerCase() === '-halo') scanner.keyword();
    mtl[field] = readFinite(scanner);
  } else if (field) mtl[field] = readMap(scanner, folder);
}

/** A line that cannot be read is a warning, since the model shows without it. */
export function parseMtl(fileName: string, bytes: Uint8Array, warnings: string[]): MtlMaterial[] {
  const scanner = new Scanner(fileName, bytes, warnings);
  const folder = fileName.slice(
    0,
    Math.max(...['/', '\\'].map((s) => fileName.lastIndexOf(s))) + 1,
  );
  const mtls: MtlMaterial[] = [];
  const isLinear = BLENDER.test(headOf(bytes, HEAD_BYTES));
  let badLines = 0;
  for (; scanner.nextWord(); scanner.skipStatement()) {
    const keyword = scanner.keyword();
    const start = scanner.at;
    try {
      if (keyword === NEW_MATERIAL)
        mtls.push({ name: decodeText(scanner.rest()), fileName, isLinear });
      else if (mtls.length > 0) readField(scanner, keyword, mtls.at(-1)!, folder);
    } catch (error) {
      if (!(error instanceof RastrumError)) throw error;
      const isHopeless = ++badLines === MAX_BAD_LINES;
      warnings.push(`${error.message}; the ${isHopeless ? 'rest of the file' : 'line'} is skipped`);
      if (isHopeless) break;
      scanner.at = start;
    }
  }
  return mtls;
}
