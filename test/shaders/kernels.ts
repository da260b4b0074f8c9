// Every entry point of the shaders, and the variants of each.
import { range } from 'd3-array';
import { WORK_SHAPES } from '../../src/frame/work-shape.ts';
import { reachFrom } from '../../src/gpu/kernel.ts';
import { SHADER_FOLDER, shaderPaths } from '../../tools/wgsl/declarations.ts';
import { constantsOf, entryPointsOf, readSource } from '../../tools/wgsl/read.ts';

export const FILES = shaderPaths().map((name) => ({
  name,
  file: readSource(SHADER_FOLDER + name),
}));

export const KERNELS = FILES.flatMap(({ file }) =>
  entryPointsOf(file).map((entry) => ({ ...entry, file })),
);

const SHAPES = Object.values(WORK_SHAPES);
const CONSTANTS = FILES.flatMap(({ file }) => constantsOf(file));
const constants = (pattern: RegExp) =>
  CONSTANTS.filter(([name]) => pattern.test(name)).map(([, value]) => value);

/** The values of the variants that are numbers, but for those of the work shapes. */
const NUMBERS = {
  SAMPLES: [1, 4],
  SMALL_SIDE: SHAPES.flatMap(({ smallSides }) => Object.values(smallSides)),
  TEXTURES: [0, 1, ...constants(/^(FEW_UNITS|BANK_SIZE)$/)],
  TOPOLOGY: constants(/^(TRIANGLES|LINES|POINTS|OUTLINES|ANY_TOPOLOGY)$/),
  WORDS: [1, 2, 3, 4],
  PHASE: constants(/^CULL_/),
  CHANNEL: constants(/^CHANNEL_/),
  MEASURE: constants(/^MEASURE_/),
  PAINT: constants(/^PAINT_/),
};

function valuesOf(name: string, type: string) {
  return type === 'bool' ? [false, true] : (NUMBERS[name] ?? SHAPES.map((shape) => shape[name]));
}

/** Every choice of the variants that a kernel's `#if` lines name. */
export function choicesOf({ file, name }) {
  const named =
    reachFrom(file, [name])
      .texts.join()
      .match(/(?<=#if !?)\w+/g) ?? [];
  return [...new Set(named)].reduce(
    (all, each) => all.flatMap((choice) => [true, false].map((on) => ({ ...choice, [each]: on }))),
    [{}],
  );
}

/** The other variants change only a constant, so they take their values in turn. */
export function variantsOf(kernel) {
  const choices = choicesOf(kernel);
  const values = Object.entries(kernel.variantTypes).map(([name, type]) => ({
    name,
    all: valuesOf(name, type),
  }));
  const turns = Math.max(choices.length, ...values.map(({ all }) => all.length));
  return range(turns).map((turn) => ({
    ...Object.fromEntries(values.map(({ name, all }) => [name, all[turn % all.length]])),
    ...choices[turn % choices.length],
  }));
}
