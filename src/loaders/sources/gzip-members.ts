// Gzip files that DecompressionStream refuses: several members in a row, or padding after one.
import { Gunzip, Gzip } from 'fflate';
import { Pacer } from '../../pacer.ts';

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
/** One step unpacks to 17 MB at most, so the limit on size is checked in time. */
const STEP_BYTES = 1 << 14;

/** fflate checks no member's checksum and size. Its writer tells what they must be. */
class Trailer {
  private lastChunk: Uint8Array = new Uint8Array();
  private readonly writer = new Gzip({ level: 0, mem: 0 }, (chunk) => (this.lastChunk = chunk));

  add(data: Uint8Array): void {
    if (data.length > 0) this.writer.push(data);
  }

  /** The offset just after the trailer, in the member that starts at `start`. */
  findEnd(bytes: Uint8Array, start: number): number {
    this.writer.push(new Uint8Array(), true);
    const trailer = this.lastChunk.subarray(-TRAILER_BYTES);
    for (let at = start + HEADER_BYTES; (at = bytes.indexOf(trailer[0], at)) >= 0; at++) {
      if (trailer.every((byte, i) => bytes[at + i] === byte)) return at + TRAILER_BYTES;
    }
    throw new Error('a member does not end with its checksum');
  }
}

/** Unpacks the members that follow each other without a gap, and returns where they end. */
function* unpackRun(bytes: Uint8Array): Generator<Uint8Array, number> {
  const chunks: Uint8Array[] = [];
  let member = { start: 0, trailer: new Trailer() };
  const reader = new Gunzip((chunk) => {
    member.trailer.add(chunk);
    chunks.push(chunk);
  });
  reader.onmember = (start): void => {
    member.trailer.findEnd(bytes.subarray(0, start), member.start);
    member = { start, trailer: new Trailer() };
  };
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    try {
      reader.push(bytes.subarray(at, at + STEP_BYTES));
    } catch (error) {
      // Padding where a header could be is no fault if the member before it is whole.
      if ((error as Error).message !== 'invalid gzip data') throw error;
      at = bytes.length;
    }
    yield* chunks.splice(0);
  }
  return member.trailer.findEnd(bytes, member.start);
}

function* unpackAll(bytes: Uint8Array): Generator<Uint8Array, void> {
  let at = 0;
  // What is left is ignored, as by gzip itself, unless it is the start of a member.
  while (bytes[at] === 0x1f && (bytes[at + 1] ?? 0x8b) === 0x8b) {
    at += yield* unpackRun(bytes.subarray(at));
    while (bytes[at] === 0) at++;
  }
}

export function unpackMembers(
  bytes: Uint8Array,
  signal = new AbortController().signal,
): ReadableStream<Uint8Array> {
  const chunks = unpackAll(bytes);
  const pacer = new Pacer(0, signal);
  return new ReadableStream({
    async pull(controller): Promise<void> {
      if (pacer.due) await pacer.rest();
      const { done, value } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}
