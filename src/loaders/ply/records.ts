// Reads the records of a PLY file's elements, whether they are text or binary.
import { quote, RastrumError } from '../../errors.ts';
import { repeatPaced } from '../parse/pace.ts';
import type { Scanner } from '../parse/scanner.ts';
import type { ModelFile } from '../source.ts';
import type { Element, Header, NumberType } from './header.ts';

/** The data after the header, from text or from binary. */
export interface NumberStream {
  at: number;
  readonly bytes: Uint8Array;
  /** The length of `bytes`, kept for speed: V8 takes longer to ask a typed array. */
  readonly end: number;
  next(type: NumberType): number;
  endRecord(): void;
  /** Whether more than padding follows. */
  hasMore(): boolean;
  fail(cause: string): never;
}

const COMMENT = /^(comment|obj_info|\/\/)/i;
const [SLASH, NINE] = [0x2f, 0x39];

/** As `Scanner.hasMoreOnLine`, but it also passes over a comment of the header's kind. */
export function hasValueOnLine(scanner: Scanner): boolean {
  if (!scanner.hasMoreOnLine()) return false;
  const byte = scanner.bytes[scanner.at];
  if ((byte <= NINE && byte !== SLASH) || !COMMENT.test(scanner.wordAt())) return true;
  scanner.skipLine();
  return false;
}

/** Moves over comments and line ends. False at the end of the file. */
export function nextValue(scanner: Scanner): boolean {
  while (scanner.nextWord()) if (hasValueOnLine(scanner)) return true;
  return false;
}

class TextNumbers implements NumberStream {
  readonly bytes: Uint8Array;
  readonly end: number;
  private readonly scanner: Scanner;
  private isInRecord = false;
  /** Where the present record ran over the end of a line, or -1. */
  private brokenAt = -1;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.bytes = scanner.bytes;
    this.end = scanner.end;
  }

  get at(): number {
    return this.scanner.at;
  }

  set at(offset: number) {
    this.scanner.at = offset;
  }

  next(): number {
    const { scanner } = this;
    if (!hasValueOnLine(scanner)) {
      const { at } = scanner;
      if (this.isInRecord) this.brokenAt = at;
      if (!nextValue(scanner)) {
        scanner.fail('the file ends before all that its header declares; it is truncated', at);
      }
    }
    this.isInRecord = true;
    return scanner.number();
  }

  /** A record may take several lines, but ends with one. A miscount then shifts nothing. */
  endRecord(): void {
    const { scanner } = this;
    if (hasValueOnLine(scanner)) {
      if (this.brokenAt >= 0) {
        scanner.fail('the line has fewer values than the header declares', this.brokenAt);
      }
      scanner.warn('values that the header does not declare are skipped');
      scanner.skipLine();
    }
    this.isInRecord = false;
    this.brokenAt = -1;
  }

  hasMore(): boolean {
    return nextValue(this.scanner);
  }

  fail(cause: string): never {
    this.scanner.fail(cause);
  }
}

/** Zeros, blanks, line ends and DOS's end of file. */
const PADDING = new Set([0, 0x09, 0x0a, 0x0d, 0x1a, 0x20]);

class BinaryNumbers implements NumberStream {
  at: number;
  readonly bytes: Uint8Array;
  readonly end: number;
  private readonly name: string;
  private readonly data: DataView;
  private readonly isLittleEndian: boolean;

  constructor({ name, bytes, at, end }: Scanner, isLittleEndian: boolean) {
    this.name = name;
    this.bytes = bytes;
    this.at = at;
    this.end = end;
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.isLittleEndian = isLittleEndian;
  }

  next({ bytes, kind }: NumberType): number {
    const { data, at, isLittleEndian: little } = this;
    if (at + bytes > this.end) {
      this.fail('the file ends before all that its header declares; it is truncated');
    }
    this.at += bytes;
    if (kind === 'float')
      return bytes === 4 ? data.getFloat32(at, little) : data.getFloat64(at, little);
    const isSigned = kind === 'signed';
    if (bytes === 4) return isSigned ? data.getInt32(at, little) : data.getUint32(at, little);
    if (bytes === 1) return isSigned ? data.getInt8(at) : data.getUint8(at);
    if (bytes === 2) return isSigned ? data.getInt16(at, little) : data.getUint16(at, little);
    return Number(isSigned ? data.getBigInt64(at, little) : data.getBigUint64(at, little));
  }

  endRecord(): void {}

  hasMore(): boolean {
    return this.bytes.subarray(this.at).some((byte) => !PADDING.has(byte));
  }

  fail(cause: string): never {
    throw new RastrumError('invalid-file', `${this.name}, offset ${this.at}: ${cause}`);
  }
}

export function openNumbers(scanner: Scanner, { format }: Header): NumberStream {
  if (format === 'ascii') return new TextNumbers(scanner);
  return new BinaryNumbers(scanner, format === 'binary_little_endian');
}

/** One record, by the column of each property. It is overwritten by the next. */
export interface PlyRecord {
  /** A property's value, or the length of a list. */
  values: Float64Array;
  /** May be longer than the list. */
  lists: Float64Array[];
}

export function emptyRecord({ properties }: Element): PlyRecord {
  return {
    values: new Float64Array(properties.length),
    lists: properties.map(() => new Float64Array(0)),
  };
}

export function readRecord(
  numbers: NumberStream,
  { properties }: Element,
  record: PlyRecord,
): void {
  for (let column = 0; column < properties.length; column++) {
    const { name, type, countType } = properties[column];
    const value = numbers.next(countType ?? type);
    record.values[column] = value;
    if (!countType) continue;
    const left = numbers.end - numbers.at;
    if (!(Number.isInteger(value) && value >= 0 && value <= left)) {
      numbers.fail(
        `the list "${quote(name)}" has a length of ${value}, with ${left} bytes left; the file is truncated or damaged`,
      );
    }
    let list = record.lists[column];
    if (value > list.length) list = record.lists[column] = new Float64Array(value);
    // `| 0` is for speed: V8 then counts in integers.
    for (let i = 0, length = value | 0; i < length; i++) list[i] = numbers.next(type);
  }
  numbers.endRecord();
}

export async function forEachRecord(
  file: ModelFile,
  numbers: NumberStream,
  element: Element,
  visit?: (record: PlyRecord, index: number) => void,
): Promise<void> {
  const { properties, count } = element;
  // Such records take no bytes, so the file's size does not bound their count.
  if (properties.length === 0) return;
  const record = emptyRecord(element);
  let index = 0;
  await repeatPaced(file, numbers, () => {
    if (index === count) return false;
    readRecord(numbers, element, record);
    visit?.(record, index);
    index++;
    return true;
  });
}
