// From the arguments of `rastrum render` to a job, without running the command.
import { expect, test } from 'vitest';
import { SYNTAX } from '../../../src/cli/render/flags.ts';
import { optionsOf } from '../../../src/cli/render/options.ts';
import { CommandLine } from '../../../src/node/command-line.ts';

const lineOf = (args: string) => new CommandLine(SYNTAX, `a.glb --out o ${args}`.trim().split(' '));
const parse = (args: string) => optionsOf(lineOf(args));

test('without flags, one colour frame of 800×600 is seen from 30° and 20°, on black', () => {
  expect(parse('')).toMatchObject({
    channels: ['color'],
    framing: { width: 800, height: 600, up: [0, 1, 0], turnDegrees: 30, riseDegrees: 20 },
    look: { samples: 1, clearColor: [0, 0, 0, 1] },
    shard: { index: 0, count: 1 },
  });
});

test.each([' ', '='])('a value may be negative after "%s"', (gap) => {
  expect(parse(`--up${gap}-z --from${gap}-30,-20 --environment-rotation${gap}-180`)).toMatchObject({
    framing: { up: [0, 0, -1], turnDegrees: -30, riseDegrees: -20 },
    look: { environmentYawRadians: -Math.PI },
  });
});

test('the last value of a flag holds, and after "=" it may look like a flag', () => {
  expect(parse('--size bad --size 8x4 -ofirst --out=--strict --strict')).toMatchObject({
    framing: { width: 8, height: 4 },
    out: '--strict',
    strict: true,
  });
});

test.each([
  ['--labels --strict', '--labels needs a value'],
  ['-o -h', '--out needs a value'],
  ['--size', "Option '--size <WxH>' argument missing"],
  ['--sise 8x8', "Unknown option '--sise'; perhaps you mean --size"],
  ['--no-strict', "Unknown option '--no-strict'"],
  ['b.glb', '2 files are given; name the model alone'],
  ['--scale 2', '--scale needs --cameras; use --size'],
  ['--backdrop --background red', '--background does not go with --backdrop'],
])('"%s" is refused', (args, sentence) => {
  expect(() => parse(args)).toThrow(sentence);
  expect(() => parse(args)).toThrow(/^.*\. See rastrum render --help\.$/);
});

test('the help has every flag, in 80 columns', () => {
  const help = lineOf('-h').help!;
  for (const name of Object.keys(SYNTAX.flags))
    expect(help).toMatch(new RegExp(`^  (-., )?--${name}\\s`, 'm'));
  expect(help).toMatch(/--size <WxH> .*\(default: 800x600\)/);
  expect(help.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test.each([
  ['', undefined, undefined],
  ['--lighting eye', 'eye', undefined],
  ['--lighting physical', 'physical', {}],
  ['--environment a.hdr', 'physical', { path: 'a.hdr' }],
  ['--environment-intensity 0', 'physical', {}],
  ['--environment-rotation=-90', 'physical', {}],
  ['--tone-mapping aces', 'physical', {}],
  ['--exposure 2', 'physical', {}],
  ['--backdrop', 'physical', {}],
  ['--view metallic', undefined, {}],
  ['--environment a.hdr --channels distance', undefined, undefined],
])('"%s" has the lighting %s and the environment %j', (args, lighting, environment) => {
  const options = parse(args);
  expect([options.look.lighting, options.environment]).toEqual([lighting, environment]);
});

test('the environment turns by degrees about --up', () => {
  expect(parse('--environment-rotation 90 --up z').look).toMatchObject({
    environmentYawRadians: Math.PI / 2,
    environmentUp: [0, 0, 1],
  });
});
