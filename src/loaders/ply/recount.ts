// Counts the records that a file really holds. It runs only where the header's counts gave trouble.
import { isInvalidFile } from '../parse/invalid.ts';
import { repeatPaced } from '../parse/pace.ts';
import type { Scanner } from '../parse/scanner.ts';
import type { ModelFile } from '../source.ts';
import { type Element, findProperty, type Header } from './header.ts';
import {
  emptyRecord,
  hasValueOnLine,
  nextValue,
  type NumberStream,
  openNumbers,
  readRecord,
} from './records.ts';

/** How far a binary file's count of vertices may be off where faces follow them. */
const MAX_SHIFT_RECORDS = 64;

function succeeds(read: () => void): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (isInvalidFile(error)) return false;
    throw error;
  }
}

function hasList({ properties }: Element): boolean {
  return properties.some((each) => each.countType);
}

/** How many values a record takes if it starts with these; NaN if a list's length is none. */
function lengthAs({ properties }: Element, values: number[]): number {
  let length = 0;
  for (const { countType } of properties) {
    const items = countType ? values[length] : 0;
    length += Number.isInteger(items) && items >= 0 ? 1 + items : NaN;
  }
  return length;
}

/** Tells the elements apart by the lengths of their lines, and by the header where both fit. */
async function countLines(
  file: ModelFile,
  scanner: Scanner,
  elements: Element[],
): Promise<number[] | undefined> {
  const counts = elements.map(() => 0);
  let current = 0;
  let isUnderstood = true;
  let previousLength = 0;
  await repeatPaced(file, scanner, () => {
    if (!nextValue(scanner)) return false;
    const values: number[] = [];
    const isNumeric = succeeds(() => {
      while (hasValueOnLine(scanner)) values.push(scanner.number());
    });
    scanner.skipLine();
    const fits = (element: Element): boolean =>
      isNumeric && lengthAs(element, values) === values.length;
    const isFull = counts[current] >= elements[current].count;
    const upcoming = elements.findIndex((each, i) => i > current && each.count > 0);
    // A line such as "2 0 0" is a vertex, and not a face of two corners.
    const later = elements.findIndex(
      (each, i) =>
        i > current &&
        (upcoming < 0 || i === upcoming) &&
        fits(each) &&
        (values.length > 3 || !hasList(each)),
    );
    // Lines with undeclared values may fit the next element by chance.
    const continues = !isFull && (counts[current] === 0 || values.length === previousLength);
    previousLength = values.length;
    if (fits(elements[current]) && !(isFull && later >= 0 && upcoming >= 0)) counts[current]++;
    else if (later >= 0 && !continues) counts[(current = later)]++;
    else {
      if (isFull && upcoming < 0) return false;
      if (isFull) current = upcoming;
      if (lengthAs(elements[current], values) <= values.length) counts[current]++;
      // Only the last line may be cut short.
      else if (nextValue(scanner)) return (isUnderstood = false);
    }
    return true;
  });
  return isUnderstood ? counts : undefined;
}

/** Passes over whole records, `most` at most, and stops before one that is not whole. */
async function walk(
  file: ModelFile,
  numbers: NumberStream,
  element: Element,
  most: number,
): Promise<number> {
  const record = emptyRecord(element);
  const read = (): void => readRecord(numbers, element, record);
  let count = 0;
  await repeatPaced(file, numbers, () => {
    const { at } = numbers;
    if (count === most) return false;
    if (succeeds(read)) return ++count > 0;
    numbers.at = at;
    return false;
  });
  return count;
}

/** The count of vertices after which the faces begin, if they follow directly. */
async function countBeforeFaces(
  file: ModelFile,
  numbers: NumberStream,
  [vertices, faces, ...rest]: Element[],
): Promise<number | undefined> {
  const list = faces ? findProperty(faces, ['vertex_indices', 'vertex_index'], true) : -1;
  if (list < 0 || hasList(vertices)) return undefined;
  const start = numbers.at;
  const recordBytes = vertices.properties.reduce((sum, { type }) => sum + type.bytes, 0);
  const record = emptyRecord(faces);
  for (let step = 0; step <= 2 * MAX_SHIFT_RECORDS; step++) {
    const count = vertices.count + (step % 2 === 1 ? -(step + 1) / 2 : step / 2);
    numbers.at = start + count * recordBytes;
    if (count < 3 || !succeeds(() => readRecord(numbers, faces, record))) continue;
    const corners = record.lists[list].subarray(0, record.values[list]);
    if (corners.some((corner) => corner < 0 || corner >= count)) continue;
    if (new Set(corners.subarray(0, 3)).size < 3) continue;
    if (step === 0) return count;
    // Another count is believed only if all else then fits exactly.
    numbers.at = start + count * recordBytes;
    let isExact = true;
    for (const element of [faces, ...rest]) {
      isExact &&= (await walk(file, numbers, element, element.count)) === element.count;
    }
    if (isExact && !numbers.hasMore()) return count;
  }
  return undefined;
}

async function countRecords(
  file: ModelFile,
  numbers: NumberStream,
  elements: Element[],
): Promise<number[]> {
  const counts = elements.map(() => 0);
  let last = 0;
  for (const [i, element] of elements.entries()) {
    const { at } = numbers;
    const beforeFaces = await countBeforeFaces(file, numbers, elements.slice(i));
    numbers.at = at;
    const expected = beforeFaces ?? element.count;
    counts[i] = await walk(file, numbers, element, expected);
    if (counts[i] < expected) return counts;
    if (expected > 0) last = beforeFaces === undefined ? i : i + 1;
  }
  if (!numbers.hasMore()) return counts;
  // What follows is taken for records only if it ends with a whole one.
  const more = await walk(file, numbers, elements[last], Infinity);
  if (numbers.at === numbers.end) counts[last] += more;
  return counts;
}

/** The count of each element. The scanner is at the start of the data. */
export async function recount(
  file: ModelFile,
  scanner: Scanner,
  header: Header,
): Promise<number[]> {
  const stored = header.elements.filter(({ properties }) => properties.length > 0);
  const counts =
    stored.length === 0
      ? undefined
      : header.format === 'ascii'
        ? await countLines(file, scanner, stored)
        : await countRecords(file, openNumbers(scanner, header), stored);
  const found = new Map(counts?.map((count, i) => [stored[i], count]));
  return header.elements.map((element) => found.get(element) ?? element.count);
}
