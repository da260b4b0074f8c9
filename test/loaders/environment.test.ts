import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { isEnvironmentFile, loadEnvironment, loadModel } from 'rastrum/loaders';
import { FloatType } from 'three';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { expect, test } from 'vitest';
import { filesOf, OBJ, png, refusal, utf8 } from './samples.ts';

const HEADER = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n';
const hdr = (size: string, body: number[], header = HEADER) =>
  Uint8Array.from([...utf8(`${header}${size}\n`), ...body]);
/** With this exponent, a byte stands for itself. */
const UNIT = 136;
const reds = ({ data }) => [...data].filter((_, i) => i % 3 === 0);
const PIXEL = hdr('-Y 1 +X 1', [128, 64, 32, 129]);

/** One scanline in the new encoding. */
function encode(pixels: number[][]): number[] {
  const bytes = [2, 2, pixels.length >> 8, pixels.length & 255];
  for (let k = 0; k < 4; k++) {
    const values = pixels.map((pixel) => pixel[k]);
    while (values.length > 0) {
      let run = 1;
      while (run < 127 && values[run] === values[0]) run++;
      const taken = values.splice(0, run > 1 ? run : 3);
      bytes.push(...(run > 1 ? [128 + run, taken[0]] : [taken.length, ...taken]));
    }
  }
  return bytes;
}

test('a pixel is its bytes times a power of two, and EXPOSURE is not applied', async () => {
  const body = [128, 64, 32, 129, 9, 9, 9, 0, 255, 0, 1, 255];
  const header = '#?RGBE\r\n# made by hand\r\nEXPOSURE=4\r\n\r\n';
  expect(await loadEnvironment(hdr('-Y 1 +X 3\r', body, header))).toEqual({
    width: 3,
    height: 1,
    data: Float32Array.of(1, 0.5, 0.25, 0, 0, 0, 255 * 2 ** 119, 0, 2 ** 119),
  });
});

test.each([
  ['-Y 2 +X 3', [1, 2, 3, 4, 5, 6]],
  ['-Y 2 -X 3', [3, 2, 1, 6, 5, 4]],
  ['+Y 2 +X 3', [4, 5, 6, 1, 2, 3]],
  ['+Y 2 -X 3', [6, 5, 4, 3, 2, 1]],
  ['+X 3 -Y 2', [1, 4, 2, 5, 3, 6]],
  ['+X 3 +Y 2', [4, 1, 5, 2, 6, 3]],
  ['-X 3 -Y 2', [3, 6, 2, 5, 1, 4]],
  ['-X 3 +Y 2', [6, 3, 5, 2, 4, 1]],
])('%s comes out with its top left first', async (size, stored) => {
  const result = await loadEnvironment(
    hdr(
      size,
      stored.flatMap((red) => [red, 0, 0, UNIT]),
    ),
  );
  expect(result).toMatchObject({ width: 3, height: 2 });
  expect(reds(result)).toEqual([1, 2, 3, 4, 5, 6]);
});

test('old runs repeat a pixel, and a second count in a row is in 256s', async () => {
  const body = [7, 0, 0, UNIT, 1, 1, 1, 2, 1, 1, 1, 1, 9, 0, 0, UNIT, 1, 1, 1, 1];
  expect(reds(await loadEnvironment(hdr('-Y 1 +X 261', body)))).toEqual([
    ...Array(259).fill(7),
    9,
    9,
  ]);
});

test('new runs read as they do in three.js, which divides by 255 for 256', async () => {
  const pixel = fc.array(fc.constantFrom(120, 120, 120, 131, 200), { minLength: 4, maxLength: 4 });
  const row = fc.array(pixel, { minLength: 8, maxLength: 300, size: 'max' });
  const property = fc.asyncProperty(row, async (pixels) => {
    const file = hdr(`-Y 2 +X ${pixels.length}`, [
      ...encode(pixels),
      ...encode(pixels.toReversed()),
    ]);
    const theirs = new HDRLoader().setDataType(FloatType).parse(file.buffer).data;
    const { data } = await loadEnvironment(file);
    expect(data).toHaveLength(6 * pixels.length);
    const errors = data.map((value, i) =>
      Math.abs((value * 256) / 255 / theirs[i + Math.floor(i / 3)] - 1),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  });
  await fc.assert(property, { numRuns: 20 });
});

const EIGHT = Array.from({ length: 8 }, (_, i) => [i, 5, 5, UNIT]);
const MIXED = hdr('-Y 3 +X 8', [...EIGHT.flat(), 7, 0, 0, UNIT, 1, 1, 1, 7, ...encode(EIGHT)]);

test('each scanline has its own encoding, and a cut at any byte is called truncated', async () => {
  const ramp = EIGHT.map(([red]) => red);
  expect(reds(await loadEnvironment(MIXED))).toEqual([...ramp, ...Array(8).fill(7), ...ramp]);
  for (let length = 2; length < MIXED.length; length++) {
    await expect(loadEnvironment(MIXED.subarray(0, length))).rejects.toMatchObject(
      refusal('invalid-file', 'truncated'),
    );
  }
});

test('a mutated file gives finite light or a RastrumError', async () => {
  const property = fc.asyncProperty(fc.nat(MIXED.length - 1), fc.nat(255), async (at, value) => {
    const result = await loadEnvironment(MIXED.with(at, value)).catch((error) => error);
    if (result instanceof Error) return void expect(result.name).toBe('RastrumError');
    expect(result.data).toHaveLength(3 * result.width * result.height);
    expect(result.data.every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, { numRuns: 300 });
});

test.each([
  ['invalid-file', 'the file is empty', new Uint8Array()],
  ['unsupported-file', 'the content is OpenEXR', utf8('v/1\x01\x02\0\0\0')],
  ['unsupported-file', 'the content is an image', png()],
  ['unsupported-file', 'the content is not a Radiance', utf8(OBJ)],
  [
    'unsupported-file',
    'its FORMAT is 32-bit_rle_xyze',
    hdr('-Y 1 +X 1', [], HEADER.replace('rgbe', 'xyze')),
  ],
  ['invalid-file', 'the header is truncated or damaged', hdr('-Y 1 +Y 1', [0, 0, 0, 0])],
  ['invalid-file', 'it is 4×0', hdr('-Y 0 +X 4', [])],
  ['limit-exceeded', 'it is 20000×10000', hdr('-Y 10000 +X 20000', [])],
  ['limit-exceeded', 'it is 99999×1', hdr('-Y 1 +X 99999', [])],
  ['invalid-file', 'it is truncated, in scanline 1 of 8192', hdr('-Y 8192 +X 16384', [])],
  ['invalid-file', 'scanline 1 of 1 is damaged', hdr('-Y 1 +X 8', [2, 2, 0, 8, 137, 0])],
  ['invalid-file', 'scanline 1 of 1 is damaged', hdr('-Y 1 +X 9', encode(EIGHT))],
  ['invalid-file', 'scanline 1 of 1 is damaged', hdr('-Y 1 +X 2', [1, 1, 1, 2])],
  ['invalid-file', 'scanline 1 of 1 is damaged', hdr('-Y 1 +X 2', [0, 0, 0, 0, 1, 1, 1, 2])],
])('%s: %s (%#)', async (code, text, bytes) => {
  await expect(loadEnvironment(filesOf({ 'a.hdr': bytes }))).rejects.toMatchObject(
    refusal(code, `a.hdr: ${text}`),
  );
});

test.each([
  ['a Blob', new Blob([PIXEL])],
  ['a URL', `data:;base64,${Buffer.from(PIXEL).toString('base64')}`],
  ['gzip', gzipSync(PIXEL)],
  ['a zip', zipSync({ 'sky/a.HDR': PIXEL, 'sky/._a.HDR': PIXEL, 'a.obj': utf8(OBJ) })],
  ['files', [new File([OBJ], 'a.obj'), new File([PIXEL], 'a.hdr')]],
])('it is read from %s', async (_, source) => {
  expect([...(await loadEnvironment(source)).data]).toEqual([1, 0.5, 0.25]);
});

test.each([
  ['2 environments (a.hdr, b.hdr)', { 'a.hdr': PIXEL, 'b.hdr': PIXEL }],
  ['no Radiance .hdr file among the 2 files', { 'a.obj': OBJ, 'b.obj': OBJ }],
])('%s is refused', async (text, files) => {
  await expect(loadEnvironment(filesOf(files))).rejects.toMatchObject(
    refusal('unsupported-file', text),
  );
});

test('it can be cancelled once begun', async () => {
  const controller = new AbortController();
  const loading = loadEnvironment(PIXEL, { signal: controller.signal });
  controller.abort('enough');
  await expect(loading).rejects.toBe('enough');
});

test('loadModel passes over environments, and says what one alone is', async () => {
  for (const [name, content] of [
    ['a.obj', OBJ],
    ['download', OBJ],
    ['a.zip', zipSync({ 'a.obj': utf8(OBJ) })],
  ] as const) {
    const model = await loadModel(filesOf({ 'room.hdr': PIXEL, [name]: content }));
    expect(model).toMatchObject({ format: 'obj', warnings: [] });
  }
  await expect(loadModel(PIXEL)).rejects.toMatchObject(
    refusal('unsupported-file', 'an environment'),
  );
});

test('isEnvironmentFile goes by the name', () => {
  const names = ['a.hdr', 'sky\\B.HDR', 'x/a.hdr.gz', 'a.rgbe'];
  const others = ['hdr', 'a.hdr/b.png', 'x/._a.hdr', 'a.exr'];
  expect([...names, ...others].filter(isEnvironmentFile)).toEqual(names);
});
