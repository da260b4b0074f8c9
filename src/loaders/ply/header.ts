import { quote } from '../../errors.ts';
import { CR, LF, type Scanner } from '../parse/scanner.ts';
import { decodeText, decodingsOf, unquote } from '../parse/text.ts';

export interface NumberType {
  bytes: number;
  kind: 'signed' | 'unsigned' | 'float';
}

export interface Property {
  /** In lower case. */
  name: string;
  type: NumberType;
  /** Present for a list. */
  countType?: NumberType;
}

export interface Element {
  /** In lower case. */
  name: string;
  count: number;
  properties: Property[];
  /** The offset of its line in the header. */
  declaredAt: number;
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface Header {
  format: (typeof FORMATS)[number];
  elements: Element[];
  /** For each `TextureFile`, the ways to read its name. */
  textures: string[][];
}

const TYPE_NAMES: [NumberType['kind'], bytes: number, ...names: string[]][] = [
  ['signed', 1, 'char', 'int8'],
  ['unsigned', 1, 'uchar', 'uint8', 'byte'],
  ['signed', 2, 'short', 'int16'],
  ['unsigned', 2, 'ushort', 'uint16'],
  ['signed', 4, 'int', 'int32'],
  ['unsigned', 4, 'uint', 'uint32'],
  ['signed', 8, 'int64'],
  ['unsigned', 8, 'uint64'],
  ['float', 4, 'float', 'float32'],
  ['float', 8, 'double', 'float64'],
];
const TYPES = new Map(
  TYPE_NAMES.flatMap(([kind, bytes, ...names]) => names.map((name) => [name, { kind, bytes }])),
);

function parseProperty(scanner: Scanner, words: string[]): Property {
  const isList = words[0] === 'list';
  const name = words.slice(isList ? 3 : 1).join(' ');
  if (name === '') scanner.failExpecting("a property's type and name");
  const typeOf = (word: string): NumberType =>
    TYPES.get(word) ?? scanner.fail(`"${word.slice(0, 40)}" is not a type of PLY`);
  const countType = isList ? typeOf(words[1]) : undefined;
  return { name, type: typeOf(words[isList ? 2 : 0]), countType };
}

function parseElement(scanner: Scanner, [name, count]: string[]): Element {
  if (count === undefined) scanner.failExpecting("an element's name and count");
  if (!/^\d+$/.test(count)) scanner.fail(`the count "${count.slice(0, 40)}" is not a whole number`);
  return { name, count: Number(count), properties: [], declaredAt: scanner.at };
}

/** Before memory is allocated for any count. A value in text takes a digit and a blank at least. */
export function checkCounts(scanner: Scanner, { format, elements }: Header): void {
  const available = scanner.bytes.length - scanner.at;
  let needed = format === 'ascii' ? -1 : 0;
  for (const { name, count, properties, declaredAt } of elements) {
    for (const { type, countType = type } of properties) {
      needed += count * (format === 'ascii' ? 2 : countType.bytes);
    }
    if (needed <= available) continue;
    scanner.fail(
      `${count} of element "${quote(name)}" need ${needed} bytes of data or more, but there are ${available}; the file is truncated, or the count is wrong`,
      declaredAt,
    );
  }
}

/** Leaves the scanner at the first byte of the data. */
export function readHeader(scanner: Scanner): Header {
  const { bytes } = scanner;
  const elements: Element[] = [];
  const textures: string[][] = [];
  let format: Header['format'] | undefined;
  let endsInBareCr = false;
  for (let isFirst = true; ; isFirst = false) {
    if (!scanner.nextWord()) scanner.failExpecting('end_header');
    const start = scanner.at;
    scanner.skipLine();
    const line = bytes.subarray(start, Math.min(scanner.at, start + 4096));
    const [keyword, ...words] = decodeText(line).toLowerCase().split(/\s+/);
    if (isFirst) {
      if (keyword !== 'ply') scanner.fail('the file does not start with "ply"');
      endsInBareCr = bytes[scanner.at] === CR && ![CR, LF].includes(bytes[scanner.at + 1]);
    } else if (keyword === 'end_header') break;
    else if (keyword === 'element') elements.push(parseElement(scanner, words));
    else if (keyword === 'property') {
      const element = elements.at(-1) ?? scanner.fail('a property comes before any element');
      element.properties.push(parseProperty(scanner, words));
    } else if (keyword === 'format') {
      format = FORMATS.find((known) => known === words[0]);
      if (!format) scanner.fail(`the format must be one of ${FORMATS.join(', ')}`);
    } else if (words[0] === 'texturefile' && words.length > 1) {
      textures.push(decodingsOf(line).map((text) => unquote(text.replace(/^(\S+\s+){2}/, ''))));
    } else if (keyword !== 'comment' && keyword !== 'obj_info') {
      // Free text occurs in headers. Numbers and binary bytes are data.
      if (!/^\p{L}[^\0]*$/u.test(keyword)) scanner.fail('the data starts before end_header');
      scanner.warn('unknown', `unknown lines, such as "${scanner.wordAt(start)}", are skipped`);
    }
  }
  if (!format) scanner.fail('the header has no format line');
  // Binary data may itself start with a line feed, so exactly one line ending is taken.
  const ending = [
    [CR, CR, LF],
    [CR, LF],
  ].find((end) => end.every((byte, i) => bytes[scanner.at + i] === byte));
  scanner.at = Math.min(scanner.at + (ending && !endsInBareCr ? ending.length : 1), bytes.length);
  return { format, elements, textures };
}

/** The column of the first of `names` that the element has, or -1. */
export function findProperty(element: Element, names: string[], isList = false): number {
  const columns = names.map((name) =>
    element.properties.findIndex((each) => each.name === name && !!each.countType === isList),
  );
  return columns.find((column) => column >= 0) ?? -1;
}
