/** To `digits` significant digits, with an exponent only where the number would grow long. */
export function formatValue(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

export function formatValues(values: ArrayLike<number>, digits?: number): string {
  return Array.from(values, (value) => formatValue(value, digits)).join(', ');
}

/** Below this part of its neighbours, a number is rounding noise. */
const NOISE = 1e-12;

/** Numbers that belong together, short enough for a narrow column, and fit to be typed again. */
export function formatTogether(values: readonly number[]): string[] {
  const largest = Math.max(...values.filter(Number.isFinite).map(Math.abs));
  return values.map((value) => {
    const size = Math.abs(value);
    if (size <= NOISE * largest) return '0';
    // M_vp's halves must show, and an exponent needs room.
    return formatValue(value, size >= 1e3 && size < 1e5 ? 6 : size >= 1e-2 ? 4 : 3);
  });
}

export const grouped = (count: number): string => count.toLocaleString('en');

/** As in "1,200 triangles". */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
