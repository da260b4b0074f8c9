// The data of a PLY file as a stream of numbers, from text or from binary.
import { RastrumError } from '../../errors.ts';
import type { Scanner } from '../parse/scanner.ts';
import type { Header, NumberType } from './header.ts';

export interface Values {
  at: number;
  readonly bytes: Uint8Array;
  /** The length of `bytes`, which is slower to ask. */
  readonly end: number;
  next(type: NumberType): number;
  endRecord(): void;
  /** Whether more than padding follows. */
  hasMore(): boolean;
  fail(cause: string): never;
}

class TextValues implements Values {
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
    if (!scanner.hasMoreOnLine()) {
      const { at } = scanner;
      if (this.isInRecord) this.brokenAt = at;
      if (!scanner.nextWord()) {
        scanner.fail('the file ends before all that its header declares; it is truncated', at);
      }
    }
    this.isInRecord = true;
    return scanner.number();
  }

  /** A record may take several lines, but ends with one. A miscount then shifts nothing. */
  endRecord(): void {
    const { scanner } = this;
    if (scanner.hasMoreOnLine()) {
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
    return this.scanner.nextWord();
  }

  fail(cause: string): never {
    this.scanner.fail(cause);
  }
}

class BinaryValues implements Values {
  at: number;
  readonly bytes: Uint8Array;
  readonly end: number;
  private readonly name: string;
  private readonly view: DataView;
  private readonly isLittleEndian: boolean;

  constructor({ name, bytes, at, end }: Scanner, isLittleEndian: boolean) {
    this.name = name;
    this.bytes = bytes;
    this.at = at;
    this.end = end;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.isLittleEndian = isLittleEndian;
  }

  next({ bytes, kind }: NumberType): number {
    const { view, at, isLittleEndian: little } = this;
    if (at + bytes > this.end) {
      this.fail('the file ends before all that its header declares; it is truncated');
    }
    this.at += bytes;
    if (kind === 'float')
      return bytes === 4 ? view.getFloat32(at, little) : view.getFloat64(at, little);
    const isSigned = kind === 'signed';
    if (bytes === 4) return isSigned ? view.getInt32(at, little) : view.getUint32(at, little);
    if (bytes === 1) return isSigned ? view.getInt8(at) : view.getUint8(at);
    if (bytes === 2) return isSigned ? view.getInt16(at, little) : view.getUint16(at, little);
    return Number(isSigned ? view.getBigInt64(at, little) : view.getBigUint64(at, little));
  }

  endRecord(): void {}

  hasMore(): boolean {
    return this.bytes.subarray(this.at).some((byte) => byte > 0x20);
  }

  fail(cause: string): never {
    throw new RastrumError('invalid-file', `${this.name}, offset ${this.at}: ${cause}`);
  }
}

export function openValues(scanner: Scanner, { format }: Header): Values {
  if (format === 'ascii') return new TextValues(scanner);
  return new BinaryValues(scanner, format === 'binary_little_endian');
}
