import { linearizeColors } from '../parse/color.ts';
import { type Element, findProperty } from './header.ts';
import type { PlyRecord } from './records.ts';

/** A Gaussian splat's colour is 0.5 plus this times its first spherical harmonic. */
const FIRST_HARMONIC = 0.5 / Math.sqrt(Math.PI);

/** Collects the colour of each vertex or face. */
export interface Colors {
  /** Gives the first of the run of records that have this colour. */
  store(record: PlyRecord, index: number): number;
  /** Linear rgba. */
  finish(): Float32Array;
}

/** Absent if the element has no colours. */
export function colorsOf(element: Element): Colors | undefined {
  const find = (name: string, ...others: string[]): number =>
    findProperty(element, [name, `diffuse_${name}`, name[0], ...others]);
  const columns = ['red', 'green', 'blue'].map((name, i) => find(name, `f_dc_${i}`));
  if (columns.includes(-1)) return undefined;
  const alpha = find('alpha');
  const { name, type } = element.properties[columns[0]];
  const isSplat = name === 'f_dc_0';
  // Bytes are declared as char by mistake, too.
  const isByte = type.bytes === 1;
  const rgba = new Float32Array(4 * element.count);
  let runStart = 0;
  return {
    store({ values }, index): number {
      for (let channel = 0; channel < 3; channel++) {
        const value = values[columns[channel]];
        if (isSplat) rgba[4 * index + channel] = Math.min(0.5 + FIRST_HARMONIC * value, 1);
        else rgba[4 * index + channel] = isByte && value < 0 ? value + 256 : value;
      }
      rgba[4 * index + 3] = alpha < 0 ? 1 : values[alpha];
      for (let k = 0; k < 4; k++)
        if (rgba[4 * index + k] !== rgba[4 * runStart + k]) runStart = index;
      return runStart;
    },
    finish: () => linearizeColors(rgba, type.kind !== 'float'),
  };
}
