import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { draw } from '../support/draw.ts';
import { frame, measure } from './measure.ts';

const SIDE = 64;
const AREA_TOLERANCE = 0.01;

const expectations = await (await fetch('/corpus/expected.json')).json();

test.each(Object.keys(expectations))('%s loads, measures as expected and renders', async (path) => {
  const { area, ...exact } = expectations[path];
  const { scene } = await loadModel(`/corpus/${path.split('/').map(encodeURIComponent).join('/')}`);
  const measured = measure(scene);
  expect(measured).toMatchObject(exact);
  if (area !== undefined) {
    expect(Math.abs(measured.area - area)).toBeLessThanOrEqual(AREA_TOLERANCE * area);
  }

  const options = { camera: frame(measured), width: SIDE, height: SIDE };
  const { color } = await draw(scene, options, ['color']);
  // The background is black, so a black model fails as an invisible one does.
  expect(color.some((value, i) => i % 4 < 3 && value > 0)).toBe(true);
});
