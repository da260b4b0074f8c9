import type { Material, Mesh } from '../../scene/types.ts';
import { linearizeColors } from '../parse/color.ts';
import { type Element, findProperty, type Header } from './header.ts';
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

const PACKED_NAMES = ['rgba', 'rgb'];
/** An alpha that stays below this is a class or a part's number. */
const MIN_OPACITY = 0.2;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/**
 * Has binary floats that hold a packed colour read as integers: many colours are NaN as floats,
 * and would lose their bits. `picked` are the properties that the caller wants as they are.
 */
export function keepPackedBits({ format, elements }: Header, picked: readonly string[]): void {
  if (format === 'ascii') return;
  for (const property of elements.flatMap((element) => element.properties)) {
    const { name, type } = property;
    if (!PACKED_NAMES.includes(name) || type.kind !== 'float' || type.bytes !== 4) continue;
    if (picked.some((each) => each.toLowerCase().endsWith(name))) continue;
    property.type = { kind: 'unsigned', bytes: 4 };
  }
}

/** 0xAARRGGBB, whether the file has that number or the float with the same bits. */
function packedBits(value: number, hasAlpha: boolean): number {
  if (!Number.isInteger(value) || Math.abs(value) >= 2 ** 32) {
    float[0] = value;
    return floatBits[0];
  }
  // Some programs convert the number to a float, where they should copy its bits.
  floatBits[0] = value;
  const isConverted = !hasAlpha && Number.isInteger(float[0]) && float[0] > 0 && float[0] < 2 ** 24;
  return isConverted ? float[0] : value;
}

function unpack(bits: number, hasAlpha: boolean, rgba: Float32Array, at: number): void {
  for (let k = 0; k < 3; k++) rgba[at + k] = (bits >>> (16 - 8 * k)) & 255;
  rgba[at + 3] = hasAlpha ? bits >>> 24 : 255;
}

/** An integer alpha of 1 is not full opacity, as a fraction would be. */
function scaleWholeAlpha(rgba: Float32Array): void {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] > 1) return;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] /= 255;
}

/** Absent if the element has no colours. */
export function colorsOf(element: Element): Colors | undefined {
  const find = (name: string, ...others: string[]): number =>
    findProperty(element, [name, `diffuse_${name}`, name[0], ...others]);
  const columns = ['red', 'green', 'blue'].map((name, i) => find(name, `f_dc_${i}`));
  const packed = columns.includes(-1) ? findProperty(element, PACKED_NAMES) : -1;
  if (columns.includes(-1) && (packed < 0 || element.properties[packed].type.bytes < 4)) {
    return undefined;
  }
  const alpha = find('alpha');
  const { name, type } = element.properties[packed < 0 ? columns[0] : packed];
  const isSplat = name === 'f_dc_0';
  const hasPackedAlpha = name === 'rgba';
  const isAlphaWhole = alpha < 0 ? hasPackedAlpha : element.properties[alpha].type.kind !== 'float';
  // Bytes are declared as char by mistake, too.
  const isByte = type.bytes === 1;
  const rgba = new Float32Array(4 * element.count);
  let runStart = 0;
  return {
    store({ values }, index): number {
      if (packed >= 0) {
        unpack(packedBits(values[packed], hasPackedAlpha), hasPackedAlpha, rgba, 4 * index);
      } else {
        for (let channel = 0; channel < 3; channel++) {
          const value = values[columns[channel]];
          if (isSplat) rgba[4 * index + channel] = Math.min(0.5 + FIRST_HARMONIC * value, 1);
          else rgba[4 * index + channel] = isByte && value < 0 ? value + 256 : value;
        }
        rgba[4 * index + 3] = 1;
      }
      if (alpha >= 0) rgba[4 * index + 3] = values[alpha];
      for (let k = 0; k < 4; k++)
        if (rgba[4 * index + k] !== rgba[4 * runStart + k]) runStart = index;
      return runStart;
    },
    finish(): Float32Array {
      if (isAlphaWhole) scaleWholeAlpha(rgba);
      return linearizeColors(rgba, packed >= 0 || type.kind !== 'float');
    },
  };
}

/** Blends by the colours' alpha, or sets it to 1 where it cannot be meant as opacity. */
export function alphaMaterial({ colors }: Mesh, warn: (cause: string) => void): Material {
  let [least, most] = [1, 0];
  if (!colors) return {};
  for (let at = 3; at < colors.length; at += 4) {
    least = Math.min(least, colors[at]);
    most = Math.max(most, colors[at]);
  }
  if (most >= MIN_OPACITY) return least < 1 ? { alphaMode: 'blend' } : {};
  warn(
    most === 0
      ? 'every alpha is 0, which would make the model invisible; it is drawn opaque'
      : `no alpha is above ${Math.round(255 * most)} of 255, so it is taken for a label; the model is drawn opaque`,
  );
  for (let at = 3; at < colors.length; at += 4) colors[at] = 1;
  return {};
}
