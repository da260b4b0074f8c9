// The model's dimensions and counts, in words.
import { radius } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import type { Content } from '../content.ts';
import { formatValue, grouped } from '../ui/numbers.ts';
import type { Definition } from '../ui/widgets.ts';
import { type Inventory, type Placed, unite } from './inventory.ts';

const DIGITS = 4;
/** Below this part of the longest, a length is the rounding of 32-bit floats. */
const NOISE = 1e-6;

/** To follow a length. Only glTF fixes a unit. */
export function unitOf({ file }: Content): string {
  return file?.format === 'gltf' ? ' m' : '';
}

export function formatLengths(lengths: number[]): string[] {
  const longest = Math.max(...lengths.map(Math.abs));
  return lengths.map((length) => {
    const size = Math.abs(length);
    // Whole digits are not rounded away.
    const digits = size < 1e9 ? Math.max(DIGITS, Math.ceil(Math.log10(size))) : DIGITS;
    return size <= NOISE * longest ? '0' : formatValue(length, digits);
  });
}

function describeSize(placed: Placed[], unit: string): string {
  const box = placed.reduce<Bounds | undefined>((all, { bounds }) => unite(all, bounds), undefined);
  if (!box) return 'nothing';
  const sides = formatLengths(box.max.map((high, k) => high - box.min[k])).join(' × ');
  return `${placed.some(({ loose }) => loose) ? 'at most ' : ''}${sides}${unit}`;
}

/** Rows of a label and a value. `drawn` says of each mesh whether it is drawn. */
export function summarize(content: Content, { placed }: Inventory, drawn: boolean[]): Definition[] {
  const { subject, backdrop } = content.exhibit;
  const shown = placed.filter((_, i) => drawn[i]);
  const hidesAny = shown.length < placed.length;
  // A built-in scene's floor runs to the horizon.
  const hasFloor = !content.file && backdrop.length > 0;
  const model = placed.filter(
    ({ bounds }) => !hasFloor || !bounds || radius(bounds) <= 1.01 * radius(subject),
  );
  const rows: Definition[] = [['Size', describeSize(model, unitOf(content))]];
  // Also while nothing is hidden, or the list below would move under the pointer.
  if (placed.length > 1)
    rows.push(['Shown', hidesAny ? describeSize(shown, unitOf(content)) : 'all']);

  const addCount = (label: string, count: (each: Placed) => number): void => {
    const [part, all] = [shown, placed].map((list) => list.reduce((sum, p) => sum + count(p), 0));
    if (all > 0) rows.push([label, `${part < all ? `${grouped(part)} of ` : ''}${grouped(all)}`]);
  };
  for (const label of ['Triangles', 'Lines', 'Points']) {
    addCount(label, ({ topology, primitives }) =>
      topology === label.toLowerCase() ? primitives : 0,
    );
  }
  addCount('Instances', ({ instances }) => instances);
  return rows;
}
