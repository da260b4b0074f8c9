// The properties that the caller picks as data and labels.
import { failOption, quote } from '../../errors.ts';
import type { LoadOptions } from '../types.ts';
import { type Element, findProperty } from './header.ts';
import type { NumberStream, PlyRecord } from './records.ts';

export type Wanted = Pick<LoadOptions, 'data' | 'labels'>;

export interface Extras {
  /** Columns of the vertices. */
  data: number[];
  /** The column of each element that has the labels. */
  labels: Map<Element, number>;
}

const MAX_LISTED_ELEMENTS = 4;

function listProperties({ name, properties }: Element): string {
  const names = properties.filter((each) => !each.countType).map((each) => each.name);
  return `"${quote(name)}" has ${quote(names.join(', ')) || 'none'}`;
}

/** `joining` are the elements that are drawn: faces, strips or edges. */
export function findExtras(
  fileName: string,
  { data = [], labels }: Wanted,
  vertices: Element,
  joining: Element[],
): Extras {
  const refuse = (option: string, name: string, elements: Element[]): never =>
    failOption(
      `${fileName}: ${option} asks for "${quote(name)}", but no such property holds one number; ${elements.slice(0, MAX_LISTED_ELEMENTS).map(listProperties).join('; ')}`,
    );
  const columnOf = (element: Element, name: string): number => {
    const lower = name.toLowerCase();
    const prefix = `${element.name}.`;
    const bare = lower.startsWith(prefix) ? lower.slice(prefix.length) : lower;
    return findProperty(element, [lower, bare]);
  };
  const extras: Extras = { data: data.map((name) => columnOf(vertices, name)), labels: new Map() };
  if (extras.data.includes(-1)) refuse('data', data[extras.data.indexOf(-1)], [vertices]);
  if (labels === undefined) return extras;
  for (const elements of [joining, [vertices]]) {
    for (const element of elements) {
      const column = columnOf(element, labels);
      if (column >= 0) extras.labels.set(element, column);
    }
    if (extras.labels.size > 0) return extras;
  }
  return refuse('labels', labels, [vertices, ...joining]);
}

export interface LabelReader {
  /** The label's 32 bits, unsigned. */
  read(record: PlyRecord): number;
  /** The same bits, with the sign that the file declares. */
  finish(bits: Uint32Array): Int32Array | Uint32Array;
}

/** Absent if the labels are not on this element. */
export function labelsOf(
  { labels }: Extras,
  element: Element,
  numbers: NumberStream,
): LabelReader | undefined {
  const column = labels.get(element);
  if (column === undefined) return undefined;
  const { name, type } = element.properties[column];
  const isUnsigned = type.kind === 'unsigned';
  return {
    read({ values }): number {
      const value = values[column];
      if ((isUnsigned ? value >>> 0 : value | 0) === value) return value >>> 0;
      const range = isUnsigned ? 'an unsigned' : 'a signed';
      return numbers.fail(`"${quote(name)}" is ${value}; a label must be ${range} 32-bit integer`);
    },
    finish: (bits) =>
      isUnsigned ? bits : new Int32Array(bits.buffer, bits.byteOffset, bits.length),
  };
}
