import { expect, it } from 'vitest';
import { parseOptions } from '../../../src/benchmark/command/options.ts';
import { SCALE_CASES, WORKLOADS } from '../../../src/benchmark/command/protocol.ts';

it('runs every workload at 1280×720 unless something else is chosen', () => {
  const size = { width: 1280, height: 720 };
  expect(parseOptions([]).plan).toMatchObject({ workloads: WORKLOADS, scale: [], size });
  expect(parseOptions(['--sweep']).plan).toMatchObject({ workloads: [], sweep: true });
});

it('takes --scale with or without a list', () => {
  expect(parseOptions(['--scale']).plan).toMatchObject({ workloads: [], scale: SCALE_CASES });
  expect(parseOptions(['--scale', '--json']).plan.scale).toEqual(SCALE_CASES);
  expect(parseOptions(['--scale', '4k,fill']).plan.scale).toEqual(['4k', 'fill']);
});

it.each([
  ['--workloads', 'bunny'],
  ['--contenders', ''],
  ['--frames', '0'],
  ['--warm-up', '1.5'],
  ['--size', '720p'],
  ['--browser', 'lynx'],
])('names the option and the value in %s %j', (option, value) => {
  expect(() => parseOptions([option, value])).toThrow(new RegExp(`^${option} .*"${value}"`));
});
