import { quote, RastrumError } from '../../errors.ts';
import { decodeText } from './text.ts';

export const LF = 0x0a;
export const CR = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const LETTER_E = 0x65;
const LOWER_CASE_BIT = 0x20;
const MAX_SHOWN_BYTES = 40;
const MAX_NAME_BYTES = 1 << 14;
/** Those that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function addToKey(key: number, byte: number): number {
  return (Math.imul(key, 1021) + (byte | LOWER_CASE_BIT)) & 0x3fffffff;
}

/** What `Scanner.keyword` gives for a word. Comparing numbers spares a string for each line. */
export function keyOf(word: string): number {
  return new TextEncoder().encode(word).reduce(addToKey, 0);
}

/** Reads words and numbers from text with any line ending, `#` comments and continued lines. */
export class Scanner {
  at = 0;
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The length of `bytes`, which an engine would check again in every turn of a loop. */
  readonly end: number;
  /** Is given each comment that `nextWord` moves over. */
  onComment?: (start: number, end: number) => void = undefined;
  private readonly warnings: string[];
  private readonly warned = new Set<string>();

  constructor(name: string, bytes: Uint8Array, warnings: string[]) {
    this.name = name;
    this.bytes = bytes;
    this.end = bytes.length;
    this.warnings = warnings;
  }

  fail(cause: string, at = this.at): never {
    throw new RastrumError('invalid-file', `${this.place(at)}: ${cause}`);
  }

  /** Reports the first of each kind. */
  warn(kind: string, cause = kind, at = this.at): void {
    if (this.warned.has(kind)) return;
    this.warned.add(kind);
    this.warnings.push(`${this.place(at)}: ${cause}`);
  }

  /** Says what stands at the cursor instead of `expected`. */
  failExpecting(expected: string): never {
    if (this.hasMoreOnLine()) this.fail(`expected ${expected}, but found "${this.wordAt()}"`);
    const { at } = this;
    const end = this.nextWord() ? 'the line ends' : 'the file ends; it is truncated';
    this.fail(`expected ${expected}, but ${end}`, at);
  }

  /** Moves over blanks. False at a comment and at the end of the line or file. */
  hasMoreOnLine(): boolean {
    const { bytes, end } = this;
    let { at } = this;
    let byte = LF;
    while (at < end) {
      byte = bytes[at];
      if (byte === SPACE) at++;
      else if ((byte > SPACE && byte < BACKSLASH) || byte === LF || byte === CR) break;
      else {
        const length = this.blankLength(at);
        if (length === 0) break;
        at += length;
      }
    }
    this.at = at;
    return at < end && byte !== LF && byte !== CR && byte !== HASH;
  }

  /** Moves over blanks, comments and line ends. False at the end of the file. */
  nextWord(): boolean {
    const { bytes, end } = this;
    for (let { at } = this; at < end; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) continue;
      this.at = at;
      if ((byte > HASH && byte < 0x80 && byte !== BACKSLASH) || this.hasMoreOnLine()) return true;
      const start = this.at;
      this.skipLine();
      if (bytes[start] === HASH) this.onComment?.(start, this.at);
      at = this.at;
    }
    this.at = end;
    return false;
  }

  /** Stops before the line's ending. A backslash does not continue it: comments end in paths. */
  skipLine(): void {
    const { bytes, end } = this;
    let { at } = this;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte <= CR && (byte === LF || byte === CR)) break;
    }
    this.at = at;
  }

  /** Skips the lines that continue this one as well. */
  skipStatement(): void {
    const { bytes } = this;
    for (;;) {
      const start = this.at;
      this.skipLine();
      let last = this.at - 1;
      while (last >= start && bytes[last] <= SPACE) last--;
      if (last < start || bytes[last] !== BACKSLASH || this.at === bytes.length) return;
      if (bytes.subarray(start, last).includes(HASH)) return;
      this.at = last + this.blankLength(last);
    }
  }

  /** The rest of the statement, with its spaces and `#`, for a name. */
  rest(): Uint8Array {
    this.hasMoreOnLine();
    const start = this.at;
    this.skipStatement();
    const end = Math.min(this.at, start + MAX_NAME_BYTES);
    const kept: number[] = [];
    for (let at = start; at < end; at++) {
      const byte = this.bytes[at];
      const joint = byte === BACKSLASH ? this.blankLength(at) : 0;
      if (joint > 0) at += joint - 1;
      kept.push(joint > 0 || byte < SPACE ? SPACE : byte);
    }
    return Uint8Array.from(kept);
  }

  /** Reads a word, whatever its letter case, as the number that `keyOf` gives. */
  keyword(): number {
    const { bytes, end } = this;
    let { at } = this;
    let key = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte <= SPACE || byte > 0x7f || byte === BACKSLASH) break;
      key = addToKey(key, byte);
    }
    this.at = at;
    return key;
  }

  /** The word at an offset, shortened for a message. */
  wordAt(at = this.at): string {
    const shown = this.bytes.subarray(at, at + MAX_SHOWN_BYTES);
    const end = shown.findIndex((byte) => byte <= SPACE);
    return decodeText(end < 0 ? shown : shown.subarray(0, end));
  }

  /** Reads the whole number at the cursor, and stops at whatever follows it. */
  integer(): number {
    const { bytes, end } = this;
    const sign = bytes[this.at];
    const first = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let at = first;
    let value = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 >= 10) break;
      value = 10 * value + digit;
    }
    if (at === first) this.failExpecting('a whole number');
    this.at = at;
    return sign === MINUS ? -value : value;
  }

  /** Reads the next number of the line. The words for "not a number" and "infinity" give NaN. */
  number(): number {
    if (!this.hasMoreOnLine()) this.failExpecting('a number');
    const { bytes, end } = this;
    const sign = bytes[this.at];
    const first = sign === MINUS || sign === PLUS ? this.at + 1 : this.at;
    let at = first;
    let point = -1;
    let value = 0;
    for (; at < end; at++) {
      const byte = bytes[at];
      if ((byte - ZERO) >>> 0 < 10) value = 10 * value + (byte - ZERO);
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    const digits = at - first - (point < 0 ? 0 : 1);
    let power = point < 0 ? 0 : point + 1 - at;
    if (at + 2 < end && (bytes[at] | LOWER_CASE_BIT) === LETTER_E) {
      const isNegative = bytes[at + 1] === MINUS;
      const start = at + (isNegative || bytes[at + 1] === PLUS ? 2 : 1);
      let exponent = 0;
      let next = start;
      for (; next < end && (bytes[next] - ZERO) >>> 0 < 10; next++) {
        exponent = 10 * exponent + (bytes[next] - ZERO);
      }
      if (next > start) at = next;
      power += isNegative ? -exponent : exponent;
    }
    const isEnded = at === end || bytes[at] <= SPACE;
    if (!isEnded || digits === 0 || digits > 30 || Math.abs(power) >= POWERS_OF_TEN.length) {
      return this.unusualNumber();
    }
    this.at = at;
    value = power < 0 ? value / POWERS_OF_TEN[-power] : value * POWERS_OF_TEN[power];
    return sign === MINUS ? -value : value;
  }

  private unusualNumber(): number {
    const { bytes } = this;
    let word = '';
    for (let at = this.at; at < bytes.length && word.length < 400; at++) {
      const byte = bytes[at];
      // Microsoft's C library prints 1.#INF and -1.#IND.
      const isComment = byte === HASH && bytes[at - 1] !== POINT && bytes[at - 1] !== COMMA;
      if (byte <= SPACE || isComment || this.blankLength(at) > 0) break;
      word += String.fromCharCode(byte);
    }
    const isNumber = /^[+-]?(\d+([.,]\d+|\.)?|\.\d+)(e[+-]?\d+)?$/i.test(word);
    if (!isNumber && !/^[+-]?(nan(\(\w*\))?|inf(inity)?|1[.,]#[\w+]+)$/i.test(word)) {
      this.failExpecting('a number');
    }
    if (word.includes(','))
      this.warn('comma', `the comma in ${quote(word)} is read as a decimal point`);
    this.at += word.length;
    return isNumber ? Number(word.replace(',', '.')) : NaN;
  }

  /** Of a control character, a no-break space, a byte-order mark or a continuation; else 0. */
  private blankLength(at: number): number {
    const { bytes } = this;
    const byte = bytes[at];
    if (byte <= SPACE || byte === 0xa0) return 1;
    if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    if (byte === 0xef) return bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
    if (byte !== BACKSLASH) return 0;
    let end = at + 1;
    while (bytes[end] <= SPACE && bytes[end] !== LF && bytes[end] !== CR) end++;
    if (bytes[end] === CR && bytes[end + 1] === LF) end++;
    return bytes[end] === LF || bytes[end] === CR ? end + 1 - at : 0;
  }

  /** Lines are counted only for a message. */
  private place(offset: number): string {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < offset; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    }
    return `${quote(this.name)}, line ${line}`;
  }
}
