import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/loaders/limits.ts';
import { gunzipIfPacked } from '../../src/loaders/sources/gzip.ts';
import { OBJ, refusal } from './samples.ts';

const unpack = async (...parts: Uint8Array[]) =>
  Buffer.from(await gunzipIfPacked('a.gz', Buffer.concat(parts), {}));
const damaged = refusal('invalid-file', 'a.gz: the gzip data is truncated or damaged');
const member = gzipSync(OBJ);

/** As browsers do with anything after the first member. */
class Refusing extends TransformStream {
  constructor() {
    super({ transform: (_, controller) => controller.error(new TypeError('Junk found')) });
  }
}

afterEach(() => void vi.unstubAllGlobals());

describe.each([
  ["Node's decoder", DecompressionStream],
  ['a decoder that refuses', Refusing],
])('with %s', (_, decoder) => {
  const use = () => vi.stubGlobal('DecompressionStream', decoder);

  test('members of any size and level are joined, whatever pads them', async () => {
    use();
    const part = fc.record({
      pattern: fc.uint8Array({ minLength: 1, maxLength: 3000, size: 'max' }),
      length: fc.oneof(fc.nat(3), fc.nat(200_000), fc.integer({ min: 16_340, max: 16_390 })),
      level: fc.constantFrom(0, 1, 9),
    });
    const padding = fc.tuple(
      fc.constantFrom(0, 1, 3, 4, 9, 512, 40_000),
      fc.constantFrom(0, 10, 255),
    );
    const parts = fc.array(part, { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(parts, padding, async (members, [length, byte]) => {
      const plain = members.map((each) => Buffer.alloc(each.length, each.pattern));
      const packed = plain.map((data, i) => gzipSync(data, { level: members[i].level }));
      const result = await unpack(...packed, Buffer.alloc(length, byte));
      expect(result.equals(Buffer.concat(plain))).toBe(true);
    });
    await fc.assert(property, { numRuns: 100 });
  });

  test('a member after padding is read', async () => {
    use();
    expect(String(await unpack(member, Buffer.alloc(99), gzipSync('#')))).toBe(`${OBJ}#`);
  });

  test('a later member that is cut at any byte is refused', async () => {
    use();
    for (let length = 1; length < member.length; length++) {
      await expect(unpack(member, member.subarray(0, length))).rejects.toMatchObject(damaged);
    }
  });

  test('a wrong checksum or size in any member is refused', async () => {
    use();
    for (const at of [-8, -4]) {
      const bad = member.with(at, member.at(at)! ^ 1);
      await expect(unpack(bad, member)).rejects.toMatchObject(damaged);
      await expect(unpack(member, bad, Buffer.alloc(20))).rejects.toMatchObject(damaged);
    }
  });

  test('the limit on size counts all members', async ({ onTestFinished }) => {
    use();
    const { fileBytes } = LIMITS;
    onTestFinished(() => void Object.assign(LIMITS, { fileBytes }));
    Object.assign(LIMITS, { fileBytes: 2 * OBJ.length });
    expect(String(await unpack(member, member))).toBe(OBJ + OBJ);
    await expect(unpack(member, member, member)).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});
