import { expect, it } from 'vitest';
import { parseOptions } from '../../../src/benchmark/command/options.ts';
import { SCALE_CASES, WORKLOADS } from '../../../src/benchmark/command/protocol.ts';

it('runs every workload at 1280×720 unless something else is chosen', () => {
  const size = { width: 1280, height: 720 };
  expect(parseOptions([]).plan).toMatchObject({ workloads: WORKLOADS, scale: [], size });
  expect(parseOptions(['--sweep']).plan).toMatchObject({ workloads: [], sweep: true });
});

it('runs the headline alone, and only beside the pipeline', () => {
  expect(parseOptions(['--headline']).plan).toMatchObject({ workloads: [], headline: true });
  expect(() => parseOptions(['--headline', '--contenders', 'rastrum'])).toThrow('pipeline');
});

it('takes --scale with or without a list', () => {
  expect(parseOptions(['--scale']).plan).toMatchObject({ workloads: [], scale: SCALE_CASES });
  expect(parseOptions(['--scale', '--json']).plan.scale).toEqual(SCALE_CASES);
  expect(parseOptions(['--scale', '4k,fill']).plan.scale).toEqual(['4k', 'fill']);
});

it('counts work under the hardware shape at 1080p, unless told otherwise', () => {
  expect(parseOptions([]).plan.workShape).toBeUndefined();
  expect(parseOptions(['--work']).plan).toMatchObject({
    workloads: [],
    workShape: 'hardware',
    size: { width: 1920, height: 1080 },
  });
  const { plan } = parseOptions(['--work', '--work-shape', 'software', '--size', '8x4']);
  expect(plan).toMatchObject({ workShape: 'software', size: { width: 8, height: 4 } });
});

it('refuses a chart that would have nothing to show', () => {
  const chart = ['--chart', 'a.svg'];
  expect(parseOptions([...chart, '--sweep']).chartFile).toBe('a.svg');
  expect(() => parseOptions(chart)).toThrow('needs --sweep');
  expect(() => parseOptions([...chart, '--sweep', '--contenders', 'rastrum'])).toThrow('pipeline');
});

it.each([
  ['--workloads', 'bunny'],
  ['--contenders', ''],
  ['--frames', '0'],
  ['--warm-up', '1.5'],
  ['--size', '720p'],
  ['--work-shape', 'gpu'],
  ['--browser', 'lynx'],
])('names the option and the value in %s %j', (option, value) => {
  expect(() => parseOptions([option, value])).toThrow(new RegExp(`^${option} .*"${value}"`));
});

it('--command chooses the benchmark of rastrum render, at 1280x720', () => {
  expect(parseOptions([]).command).toBe(false);
  expect(parseOptions(['--command'])).toMatchObject({
    command: true,
    plan: { size: { width: 1280, height: 720 } },
  });
});
