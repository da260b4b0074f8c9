import { expect, test } from 'vitest';
import { standInFor } from '../../src/loaders/maps.ts';

test('a damaged image leaves no glow, tilt, shadow, metal or mirror', () => {
  const image = { bytes: Uint8Array.of(0), mimeType: 'image/png' };
  const texelFor = (fields: string, factors = {}) => {
    const maps = Object.fromEntries(fields.split(' ').map((field) => [field, { image }]));
    return [...standInFor(image, { meshes: [], materials: [{ ...maps, ...factors }] }).data];
  };
  expect(texelFor('texture emissiveTexture')).toEqual([255, 255, 255, 255]);
  expect(texelFor('emissiveTexture')).toEqual([0, 0, 0, 255]);
  expect(texelFor('clearcoatNormalTexture')).toEqual([128, 128, 255, 255]);
  expect(texelFor('occlusionTexture metallicRoughnessTexture')).toEqual([255, 255, 0, 255]);
  expect(texelFor('specularColorTexture')).toEqual([255, 255, 255, 255]);
  expect(texelFor('specularColorTexture glossinessTexture', { ior: 0 })).toEqual([56, 56, 56, 128]);
});
