// JSON whose faults are reported by line, or by the path of the field.
import { decodeText, narrowText } from '../parse/text.ts';
import { type CameraFile, checkEncoding, fail } from './place.ts';

export type Fields = Record<string, unknown>;

const MAX_JSON_BYTES = 500_000_000;

/** Not every engine's message has a position; then it is that of the first word that is not JSON. */
function faultOffset(text: string, { message }: Error): number {
  const stated = /position (\d+)/.exec(message)?.[1];
  if (stated) return Number(stated);
  const token = /\s+|"(?:[^"\\\n]|\\.)*"|-?\d[\d.eE+-]*|true|false|null|,(?!\s*[,\]}])|[[\]{}:]/y;
  let offset = 0;
  while (token.test(text)) offset = token.lastIndex;
  return offset;
}

export async function parseJson({ name, bytes }: CameraFile, warnings: string[]): Promise<Fields> {
  if (bytes.length > MAX_JSON_BYTES)
    fail(name, `it has ${bytes.length} bytes; JSON may have ${MAX_JSON_BYTES}`);
  const narrow = await narrowText(bytes, { pace: async () => {} });
  checkEncoding(name, narrow, warnings);
  const text = decodeText(narrow);
  if (text === '') fail(name, 'the file is empty');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // Decoding trims the lines before the first word.
    const leading = /^\s*/.exec(new TextDecoder().decode(narrow.subarray(0, 4096)))![0];
    const line = (leading + text.slice(0, faultOffset(text, error as Error))).split(
      /\r\n?|\n/,
    ).length;
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    fail(`${name}, line ${line}`, `this is not JSON, or it is truncated (${cause})`);
  }
  // Other programs' lists of cameras are then refused as another format.
  return Array.isArray(value) ? {} : toFields(name, 'the content', value);
}

export function failField(place: string, key: string, value: unknown, expected: string): never {
  return fail(
    place,
    `${key} is ${JSON.stringify(value)?.slice(0, 80) ?? 'missing'}; it must be ${expected}`,
  );
}

export function toFields(place: string, key: string, value: unknown): Fields {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields;
  return failField(place, key, value, 'an object');
}

/** Scripts often write a number in quotes, and nerfstudio takes it. */
export function toNumber(place: string, key: string, value: unknown): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : failField(place, key, value, 'a number');
}

export function toNumbers(place: string, key: string, value: unknown, count: number): number[] {
  if (!Array.isArray(value) || value.length !== count)
    failField(place, key, value, `${count} numbers`);
  return value.map((each, i) => toNumber(place, `${key}[${i}]`, each));
}
