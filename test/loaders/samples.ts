// Small files of every kind, written in code, for the tests of sources.
import { zlibSync } from 'fflate';
import { crc32 } from 'node:zlib';
import { expect } from 'vitest';

export const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

export function refusal(code: string, text: string): object {
  return { name: 'RastrumError', code, message: expect.stringContaining(text) };
}

function pngChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), utf8(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** Of one colour. With `data`, whole in its structure but not decodable. */
export function png(
  width = 1,
  height = 1,
  rgba = [255, 0, 0, 255],
  data?: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = Buffer.concat([Buffer.of(0), Buffer.alloc(4 * width, Buffer.from(rgba))]);
  return new Uint8Array(
    Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      pngChunk('IHDR', header),
      pngChunk('IDAT', data ?? zlibSync(Buffer.alloc(row.length * height, row))),
      pngChunk('IEND', new Uint8Array()),
    ]),
  );
}

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];
export const OBJ = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';
export const PLY = `ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z
element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n`;
export const STL = `solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0
endloop\nendfacet\nendsolid\n`;

interface GltfParts {
  /** The URI of a base colour texture. */
  image?: string;
  material?: object;
  positions?: number[];
  colors?: number[];
  node?: object;
}

/** One triangle, with its buffer embedded. */
export function gltf({
  image,
  material,
  positions = TRIANGLE,
  colors,
  node,
}: GltfParts = {}): Uint8Array<ArrayBuffer> {
  const data = Buffer.from(
    Float32Array.of(...positions, 0, 0, 1, 0, 0, 1, ...(colors ?? [])).buffer,
  );
  const accessor = (type: string, byteOffset: number) => ({
    bufferView: 0,
    byteOffset,
    type,
    count: 3,
    componentType: 5126,
  });
  const attributes = { POSITION: 0, TEXCOORD_0: 1, COLOR_0: colors && 2 };
  const textured = { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
  return utf8(
    JSON.stringify({
      asset: { version: '2.0' },
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0, ...node }],
      meshes: [{ primitives: [{ attributes, material: 0 }] }],
      materials: [{ ...(image && textured), ...material }],
      ...(image && { textures: [{ source: 0 }], images: [{ uri: image }] }),
      accessors: [
        accessor('VEC3', 0),
        accessor('VEC2', 36),
        ...(colors ? [accessor('VEC4', 60)] : []),
      ],
      bufferViews: [{ buffer: 0, byteLength: data.length }],
      buffers: [
        {
          byteLength: data.length,
          uri: `data:application/octet-stream;base64,${data.toString('base64')}`,
        },
      ],
    }),
  );
}

export function filesOf(files: Record<string, Uint8Array | string>): Map<string, Uint8Array> {
  return new Map(
    Object.entries(files).map(([path, data]) => [
      path,
      typeof data === 'string' ? utf8(data) : data,
    ]),
  );
}
