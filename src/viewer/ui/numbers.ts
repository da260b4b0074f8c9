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
