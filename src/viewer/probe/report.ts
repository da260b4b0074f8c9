// A probe as text.
import type { Outcome, Probe, ProbedSurface, ProbedVertex } from 'rastrum';
import type { Side } from '../settings.ts';
import { create } from '../ui/dom.ts';
import { formatValue, formatValues } from '../ui/numbers.ts';
import { describeSide } from '../views/catalog.ts';

/** A row without a value is left out. */
type Row = [name: string, value: string | number | undefined];

/** Enough to tell any two f32 apart. */
const DEPTH_DIGITS = 9;
const VERTEX_DIGITS = 5;
const MAX_HISTORY_ROWS = 200;
const NOUNS = { triangles: 'Triangle', lines: 'Line', points: 'Point' };
const SPACES: Record<keyof ProbedVertex, string> = {
  object: 'Object',
  world: 'World',
  camera: 'Camera',
  clip: 'Clip',
  canonical: 'Canonical',
  screen: 'Screen (M_vp)',
  snapped: 'Snapped to 1/256 pixel',
};
const OUTCOMES: Record<Outcome, string> = {
  nearest: 'nearest',
  'seen-through': 'seen through',
  behind: 'behind',
  tie: 'lost a tie in depth',
  'back-facing': 'back-facing',
  clipped: 'clipped',
  'cut-out': 'cut out',
  'fill-rule': 'lost by the fill rule',
};

const optional = (value: number | undefined, digits?: number): string | undefined =>
  value === undefined ? undefined : formatValue(value, digits);

function list(rows: Row[]): HTMLElement {
  const items = rows.flatMap(([name, value]) =>
    value === undefined ? [] : [create('dt', {}, name), create('dd', {}, String(value))],
  );
  return create('dl', { className: 'values' }, ...items);
}

function tableRow(tag: 'th' | 'td', cells: (string | number)[]): HTMLElement {
  return create('tr', {}, ...cells.map((cell) => create(tag, {}, String(cell))));
}

function identity({ x, y, color, value, surface }: Probe, side: Side): Row[] {
  const { label, unit } = describeSide(side);
  return [
    ['Pixel', `${x}, ${y}`],
    // In `compare` the rasterizer's colour is not the one that is shown.
    [side.view === 'compare' ? 'Our sRGB' : 'sRGB', color.slice(0, 3).join(', ')],
    surface ? [NOUNS[surface.topology], surface.triangle] : ['Surface', 'none'],
    ['Instance', surface?.instance],
    [
      label,
      value === undefined || label === 'Depth' ? undefined : `${formatValue(value, 4)} ${unit}`,
    ],
  ];
}

export function summary(probe: Probe, side: Side): HTMLElement {
  return list(identity(probe, side));
}

/** For the hover. */
export function rawValues(probe: Probe, side: Side): HTMLElement {
  const { surface } = probe;
  return list([
    ...identity(probe, side),
    ['z', optional(surface?.z)],
    ['Depth', optional(surface?.depth, DEPTH_DIGITS)],
    ['UV', surface && formatValues(surface.uv, 4)],
  ]);
}

export function surfaceValues(surface: ProbedSurface): HTMLElement[] {
  const { path, clipped, fillRuleDecided } = surface;
  return [
    create('h3', {}, 'Coverage'),
    list([
      ['Raster path', `${path}${clipped ? ', clipped' : ''}`],
      ['Edge values', formatValues(surface.edgeValues)],
      ['Fill rule', fillRuleDecided ? 'decided: on a top or left edge' : 'not needed'],
    ]),
    create('h3', {}, 'Interpolation'),
    list([
      ['Screen barycentrics', formatValues(surface.screenBarycentric, 4)],
      ['Surface barycentrics', formatValues(surface.barycentric, 4)],
      ['z', formatValue(surface.z, 7)],
      ['zₛ', optional(surface.screenZ, 7)],
      ['Depth buffer', formatValue(surface.depth, DEPTH_DIGITS)],
      ['UV', formatValues(surface.uv)],
      ['Affine UV', formatValues(surface.affineUv)],
      ['Mip level', optional(surface.mipLevel, 4) ?? 'no texture'],
      ['Linear rgba', formatValues(surface.color, 3)],
    ]),
  ];
}

export function vertexTable({ vertices }: ProbedSurface): HTMLElement[] {
  const rows = (Object.keys(SPACES) as (keyof ProbedVertex)[]).flatMap((space) => {
    if (!vertices[0][space]) return [];
    const title = create('th', { colSpan: 5 }, SPACES[space]);
    const digits = space === 'screen' || space === 'snapped' ? DEPTH_DIGITS - 1 : VERTEX_DIGITS;
    const lines = vertices.map((vertex, i) =>
      tableRow('td', [`v${i}`, ...vertex[space]!.map((value) => formatValue(value, digits))]),
    );
    return [create('tr', {}, title), ...lines];
  });
  const table = create(
    'table',
    { className: 'vertices' },
    tableRow('th', ['', 'x', 'y', 'z', 'w']),
    ...rows,
  );
  return [create('h3', {}, 'Vertices'), create('div', { className: 'wide' }, table)];
}

export function historyTable({ history, omitted }: Probe): HTMLElement[] {
  const title = create('h3', {}, 'History, nearest first');
  if (history.length === 0)
    return [title, create('p', { className: 'note' }, 'Nothing lies over this pixel.')];
  const rows = history
    .slice(0, MAX_HISTORY_ROWS)
    .map(({ instance, triangle, distance, outcome }) =>
      tableRow('td', [instance, triangle, formatValue(distance), OUTCOMES[outcome]]),
    );
  const head = tableRow('th', ['Instance', 'Triangle', 'Distance', 'Outcome']);
  const parts = [
    title,
    create('div', { className: 'wide' }, create('table', { className: 'history' }, head, ...rows)),
  ];
  const more = history.length - rows.length + omitted;
  return more > 0
    ? [...parts, create('p', { className: 'note' }, `And ${more.toLocaleString('en')} more.`)]
    : parts;
}
