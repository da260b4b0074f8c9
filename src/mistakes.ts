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
const SYNONYMS = new Map(
  Object.entries({
    indices: 'index faces cells triangles',
    positions: 'vertices',
    uvs: 'texcoords',
    color: 'diffuse albedo opacity',
    texture: 'map',
    alphaMode: 'transparent',
    doubleSided: 'side twosided',
    visible: 'hidden visibility',
    eye: 'position',
    gaze: 'target lookat direction',
    clearColor: 'background',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((each) => [each, ours])),
);

/** The letters that one word has and the other lacks, in whatever order. */
function strayLetters(key: string, name: string): number {
  const left = [...name.toLowerCase()];
  let extra = 0;
  for (const letter of key.toLowerCase()) {
    if (left.includes(letter)) left.splice(left.indexOf(letter), 1);
    else extra++;
  }
  return Math.max(extra, left.length);
}

function meantBy(key: string, names: string[]): string | undefined {
  const lower = key.toLowerCase();
  return (
    names.find((name) => name === SYNONYMS.get(lower)) ??
    names.find((name) => strayLetters(key, name) <= (name.length + 1) >> 2) ??
    names.find((name) => name !== 'name' && name !== 'data' && lower.endsWith(name.toLowerCase()))
  );
}

/**
 * `known` holds the keys, with spaces between them. Plain data may carry the caller's own keys, so
 * of that only near misses are told.
 */
export function warnOfUnknownKeys(
  place: string,
  value: unknown,
  known: string,
  isData = false,
): void {
  const names = known.split(' ');
  for (const [key, given] of Object.entries(value ?? {})) {
    if (names.includes(key) || given === undefined) continue;
    const meant = meantBy(key, names);
    if (isData && (!meant || meant in (value as object))) continue;
    const advice = meant ? `Did you mean ${meant}?` : `The keys are ${names.join(', ')}.`;
    warnOnce(`"${quote(key)}" in ${place} is unknown, and is ignored. ${advice}`);
  }
}
