// COLMAP's cameras.txt and images.txt. The points may take a gigabyte, so they are only counted.
import type { Pacer } from '../../pacer.ts';
import { decodeText, narrowText } from '../parse/text.ts';
import { type CameraRecord, findModel, type ImageRecord } from './colmap.ts';
import { type CameraFile, checkEncoding, fail } from './place.ts';

const [LF, CR, SPACE] = [10, 13, 32];
const MAX_RECORD_BYTES = 8192;
const IN_NUMBERS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\d.eE+-]/.test(String.fromCharCode(byte))),
);
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const IMAGE_WORDS = 10;

interface Line {
  place: string;
  /** Trimmed, and only the start of a long line. */
  text: string;
  /** How many numbers it holds, if it holds nothing else; otherwise 0. */
  numbers: number;
}

function scanLine(bytes: Uint8Array, start: number): { end: number; numbers: number } {
  let [end, words, isNumeric] = [start, 0, 1];
  for (let previous = SPACE; end < bytes.length; previous = bytes[end++]) {
    const byte = bytes[end];
    if (byte === LF || byte === CR) break;
    if (byte <= SPACE) continue;
    isNumeric &= IN_NUMBERS[byte];
    if (previous <= SPACE) words++;
  }
  return { end, numbers: isNumeric * words };
}

/** `parse` gives nothing for a line that is no record. */
async function readRecords<Item>(
  file: CameraFile,
  pacer: Pacer,
  warnings: string[],
  parse: (line: Line) => Item | undefined,
): Promise<Item[]> {
  const bytes = await narrowText(file.bytes, { pace: () => pacer.rest() });
  const records: Item[] = [];
  let [stated, place] = [0, file.name];
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const { end, numbers } = scanLine(bytes, start);
    const head = bytes.subarray(start, Math.min(end, start + MAX_RECORD_BYTES));
    // Old editors and failed copies pad a file with control characters.
    const text = head.every((byte) => byte <= SPACE) ? '' : decodeText(head);
    place = `${file.name}, line ${number}`;
    if (text.startsWith('#')) {
      stated = Number(/^#\s*Number of \w+:\s*(\d+)/i.exec(text)?.[1] ?? stated);
    } else if (text !== '') {
      const record = parse({ place, text, numbers });
      if (record) {
        checkEncoding(file.name, head, warnings);
        records.push(record);
      }
    }
    start = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    if (pacer.due) await pacer.rest();
  }
  if (records.length < stated) {
    const cause = `the header counts ${stated} records, but there are ${records.length}`;
    // People delete whole lines and leave the header, but a cut seldom falls at a line's end.
    if (bytes.at(-1) !== LF && bytes.at(-1) !== CR) fail(place, `${cause}; the file is truncated`);
    warnings.push(`${file.name}: ${cause}; the file was edited, or is truncated`);
  }
  return records;
}

function toNumber(place: string, word: string): number {
  return NUMBER.test(word) ? Number(word) : fail(place, `"${word.slice(0, 40)}" is not a number`);
}

function toId(place: string, word: string): number {
  return /^\d+$/.test(word)
    ? Number(word)
    : fail(place, `the id "${word.slice(0, 40)}" is not a whole number`);
}

export function readTextCameras(
  file: CameraFile,
  pacer: Pacer,
  warnings: string[],
): Promise<CameraRecord[]> {
  return readRecords(file, pacer, warnings, ({ place, text }) => {
    const [id, model, ...rest] = text.split(/\s+/);
    if (rest.length < 2)
      fail(place, 'a camera needs CAMERA_ID MODEL WIDTH HEIGHT PARAMS[], with spaces between');
    const [width, height, ...parameters] = rest.map((word) => toNumber(place, word));
    return {
      place,
      id: toId(place, id),
      model: findModel(place, model),
      width,
      height,
      parameters,
    };
  });
}

export function readTextImages(
  file: CameraFile,
  pacer: Pacer,
  warnings: string[],
): Promise<ImageRecord[]> {
  let mayBePoints = false;
  return readRecords(file, pacer, warnings, ({ place, text, numbers }) => {
    // Editors drop and add empty lines, so the content tells the points from the next image.
    if (mayBePoints && numbers > 0 && !(numbers === IMAGE_WORDS && /^\d+\s/.test(text))) {
      if (numbers % 3 !== 0) {
        fail(
          place,
          `the points have ${numbers} numbers, not three each; the file is truncated or damaged`,
        );
      }
      mayBePoints = false;
      return undefined;
    }
    const [, head, name] =
      /^((?:\S+\s+){9})(.+)$/s.exec(text) ??
      fail(
        place,
        'an image needs IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, with spaces between',
      );
    const words = head.split(/\s+/);
    const pose = words.slice(1, 8).map((word) => toNumber(place, word));
    mayBePoints = true;
    return { place, id: toId(place, words[0]), pose, cameraId: toId(place, words[8]), name };
  });
}
