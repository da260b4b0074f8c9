import { repeatPaced } from '../parse/pace.ts';
import type { ModelFile } from '../source.ts';
import type { Element } from './header.ts';
import type { Values } from './values.ts';

/** One record, by the place of each property. It is overwritten by the next. */
export interface Row {
  /** A property's value, or the length of a list. */
  values: Float64Array;
  /** May be longer than the list. */
  lists: Float64Array[];
}

function readRecord(values: Values, { properties }: Element, row: Row): void {
  for (let place = 0; place < properties.length; place++) {
    const { name, type, countType } = properties[place];
    const value = values.next(countType ?? type);
    row.values[place] = value;
    if (!countType) continue;
    const left = values.end - values.at;
    if (!(Number.isInteger(value) && value >= 0 && value <= left)) {
      values.fail(
        `the list "${name}" has a length of ${value}, with ${left} bytes left; the file is truncated or damaged`,
      );
    }
    let list = row.lists[place];
    if (value > list.length) list = row.lists[place] = new Float64Array(value);
    for (let i = 0, length = value | 0; i < length; i++) list[i] = values.next(type);
  }
  values.endRecord();
}

export async function forEachRecord(
  file: ModelFile,
  values: Values,
  element: Element,
  visit?: (row: Row, index: number) => void,
): Promise<void> {
  const { properties, count } = element;
  // Such records take no bytes, so the file's size does not bound their count.
  if (properties.length === 0) return;
  const row = {
    values: new Float64Array(properties.length),
    lists: properties.map(() => new Float64Array(0)),
  };
  let index = 0;
  await repeatPaced(file, values, () => {
    if (index === count) return false;
    readRecord(values, element, row);
    visit?.(row, index);
    index++;
    return true;
  });
}
