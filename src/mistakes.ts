// Calls that are legal, and surely not meant. They work as they always have, and are told of once.
import { quote } from './errors.ts';

/** Keys that are made up anew for each call must not fill the console, or the memory. */
const MAX_WARNINGS = 50;
const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= MAX_WARNINGS) return;
  warned.add(message);
  console.warn(`Rastrum: ${message}`);
}

/** Other libraries' names for ours. */
const SYNONYMS: Record<string, string> = {
  index: 'indices',
  vertices: 'positions',
  basecolor: 'color',
  map: 'texture',
  fov: 'fovY',
  background: 'clearColor',
};

/** Equal for words that differ in case, by a plural, or in the order of their letters. */
const lettersOf = (word: string): string =>
  [...word.toLowerCase().replace(/s$/, '')].sort().join('');

/** `known` holds the keys, with spaces between them. */
export function warnOfUnknownKeys(place: string, value: unknown, known: string): void {
  const names = known.split(' ');
  for (const key of Object.keys(value ?? {})) {
    if (names.includes(key)) continue;
    const meant = names.find(
      (name) => name === SYNONYMS[key.toLowerCase()] || lettersOf(name) === lettersOf(key),
    );
    const advice = meant ? `Did you mean ${meant}?` : `The keys are ${names.join(', ')}.`;
    warnOnce(`"${quote(key)}" in ${place} is unknown, and is ignored. ${advice}`);
  }
}
