// COLMAP's cameras.bin and images.bin, which are little-endian.
import type { Pacer } from '../../pacer.ts';
import { dataView } from '../arrays.ts';
import { decodeText } from '../parse/text.ts';
import { type CameraRecord, findModel, type ImageRecord } from './colmap.ts';
import { type CameraFile, checkEncoding, fail } from './place.ts';

/** With two parameters, and with an empty name and no points. */
const LEAST_CAMERA_BYTES = 40;
const LEAST_IMAGE_BYTES = 73;
const POINT_BYTES = 24;
const MAX_NAME_BYTES = 4096;

class Cursor {
  private at = 0;
  private readonly file: CameraFile;
  private readonly data: DataView;

  constructor(file: CameraFile) {
    this.file = file;
    this.data = dataView(file.bytes);
  }

  get place(): string {
    return `${this.file.name}, offset ${this.at}`;
  }

  get leftBytes(): number {
    return this.file.bytes.length - this.at;
  }

  /** Gives the offset of what it passes. */
  take(byteCount: number): number {
    if (byteCount > this.leftBytes) fail(this.place, 'the file ends early; it is truncated');
    this.at += byteCount;
    return this.at - byteCount;
  }

  uint32(): number {
    return this.data.getUint32(this.take(4), true);
  }

  uint64(): number {
    return Number(this.data.getBigUint64(this.take(8), true));
  }

  doubles(length: number): number[] {
    return Array.from({ length }, () => this.data.getFloat64(this.take(8), true));
  }

  /** A count, checked against the bytes that are left. */
  count(what: string, bytesEach: number): number {
    const { place } = this;
    const count = this.uint64();
    if (count * bytesEach <= this.leftBytes) return count;
    return fail(
      place,
      `${count} ${what} do not fit in the ${this.leftBytes} bytes that are left; the file is truncated or damaged`,
    );
  }

  name(warnings: string[]): string {
    const ahead = this.file.bytes.subarray(this.at, this.at + MAX_NAME_BYTES);
    const length = ahead.indexOf(0);
    if (length < 0)
      fail(this.place, "the image's name has no end; the file is truncated or damaged");
    this.take(length + 1);
    checkEncoding(this.file.name, ahead.subarray(0, length), warnings);
    return decodeText(ahead.subarray(0, length));
  }
}

async function readRecords<Item>(
  cursor: Cursor,
  count: number,
  pacer: Pacer,
  read: (place: string) => Item,
): Promise<Item[]> {
  const records: Item[] = [];
  while (records.length < count) {
    records.push(read(cursor.place));
    if (pacer.due) await pacer.rest();
  }
  if (cursor.leftBytes > 0) {
    fail(
      cursor.place,
      `${cursor.leftBytes} bytes follow the last of ${count} records; the file is damaged`,
    );
  }
  return records;
}

export function readBinaryCameras(file: CameraFile, pacer: Pacer): Promise<CameraRecord[]> {
  const cursor = new Cursor(file);
  return readRecords(cursor, cursor.count('cameras', LEAST_CAMERA_BYTES), pacer, (place) => {
    const id = cursor.uint32();
    const model = findModel(place, cursor.uint32() | 0);
    const [width, height] = [cursor.uint64(), cursor.uint64()];
    return { place, id, model, width, height, parameters: cursor.doubles(model.parameters) };
  });
}

export function readBinaryImages(
  file: CameraFile,
  pacer: Pacer,
  warnings: string[],
): Promise<ImageRecord[]> {
  const cursor = new Cursor(file);
  return readRecords(cursor, cursor.count('images', LEAST_IMAGE_BYTES), pacer, (place) => {
    const [id, pose, cameraId] = [cursor.uint32(), cursor.doubles(7), cursor.uint32()];
    const name = cursor.name(warnings);
    cursor.take(POINT_BYTES * cursor.count('points', POINT_BYTES));
    return { place, id, pose, cameraId, name };
  });
}
