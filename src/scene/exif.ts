/**
 * A JPEG, PNG or WebP in pieces, without the EXIF data by which a browser would turn it: UVs refer
 * to the pixels as they are stored. An image with nothing to take out is one piece.
 */
export function withoutExif(bytes: Uint8Array): Uint8Array<ArrayBuffer>[] {
  const word = (at: number): number => 256 * bytes[at] + bytes[at + 1];
  const long = (at: number): number => 65536 * word(at) + word(at + 2);
  const pieces: Uint8Array[] = [];
  let kept = 0;
  const cut = (start: number, end: number): void => {
    pieces.push(bytes.subarray(kept, start));
    kept = end;
  };
  if (word(0) === 0xffd8) {
    // JPEG: the APP1 segments before the scan. A marker may be padded with 0xff.
    for (let at = 2, end; bytes[at] === 0xff && word(at) !== 0xffda; at = end) {
      end = word(at) === 0xffff ? at + 1 : at + 2 + word(at + 2);
      if (word(at) === 0xffe1) cut(at, end);
    }
  } else if (word(0) === 0x8950) {
    // PNG: the chunk "eXIf".
    for (let at = 8, end; at < bytes.length; at = end) {
      end = at + 12 + long(at);
      if (long(at + 4) === 0x65584966) cut(at, end);
    }
  } else if (long(12) === 0x56503858 && bytes[20] & 8) {
    // WebP: the flag in "VP8X" that announces the data.
    cut(20, 21);
    pieces.push(Uint8Array.of(bytes[20] ^ 8));
  }
  return [...pieces, bytes.subarray(kept)] as Uint8Array<ArrayBuffer>[];
}
