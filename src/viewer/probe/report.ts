// A probe as text.
import { html, nothing } from 'lit-html';
import type { Probe, ProbedSurface, ProbedVertex } from 'rastrum';
import type { Side, ViewName } from '../settings.ts';
import type { Markup } from '../ui/dom.ts';
import { formatValue, formatValues } from '../ui/numbers.ts';
import { dataRow, type Definition, definitions, headRow } from '../ui/widgets.ts';
import { describeSide } from '../views/catalog.ts';
import type { Primitive } from './primitive.ts';

/** Enough to tell any two f32 apart. */
const DEPTH_DIGITS = 9;
const VERTEX_DIGITS = 5;
const POSITION_DIGITS = 6;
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

const optional = (value: number | undefined, digits?: number): string | undefined =>
  value === undefined ? undefined : formatValue(value, digits);

const list = (rows: Definition[]): Markup => definitions('values', rows);
const section = (title: string, rows: Definition[]): Markup => html`<h3>${title}</h3>${list(rows)}`;

function identity({ x, y, color, value, surface }: Probe, side: Side): Definition[] {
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

export function summary(probe: Probe, side: Side): Markup {
  return list(identity(probe, side));
}

/** For the hover. */
export function rawValues(probe: Probe, side: Side): Markup {
  const { surface } = probe;
  return list([
    ...identity(probe, side),
    ['z', optional(surface?.z)],
    ['Depth', optional(surface?.depth, DEPTH_DIGITS)],
    ['UV', surface && formatValues(surface.uv, 4)],
    ...materialRows(surface?.material)
      .filter(([view]) => view === side.view)
      .map(([, row]) => row),
  ]);
}

/** In the file's coordinates, to the precision that it has in the scene, however far the origin. */
export function formatPosition(world: number[], origin: number[]): string {
  const magnitude = Math.floor(Math.log10(Math.max(...world.map(Math.abs)) || 1));
  const decimals = Math.min(Math.max(POSITION_DIGITS - 1 - magnitude, 0), 100);
  return world.map((value, k) => Number((value + origin[k]).toFixed(decimals))).join(', ');
}

const formatNormal = (normal: number[]): string =>
  normal.map((value) => Number(value.toFixed(4))).join(', ');

const named = (name: string | undefined, index: number): string =>
  name ? `${name} (${index})` : String(index);

export function primitiveValues(
  { instance, triangle }: { instance: number; triangle: number },
  { name, mesh, meshIndex, material }: Primitive,
  { position, normal }: { position: number[]; normal?: number[] },
  origin: number[],
): Markup {
  return section(`${NOUNS[mesh.topology ?? 'triangles']} ${triangle} of instance ${instance}`, [
    ['Node', name],
    ['Mesh', named(mesh.name, meshIndex)],
    ['Material', material ? named(material.name, mesh.material!) : 'none'],
    ['World position', formatPosition(position, origin)],
    ['World normal', normal ? formatNormal(normal) : 'none'],
  ]);
}

/** For a primitive that is not the nearest, of which the GPU reports no stages. */
export function cornerValues({ world }: Primitive, origin: number[]): Markup {
  const rows = world.map((point, i): Definition => [`v${i}`, formatPosition(point, origin)]);
  return section('Vertices in the world', rows);
}

/** Each with the view that shows it. */
function materialRows(material: ProbedSurface['material']): [ViewName, Definition][] {
  if (!material) return [];
  return [
    ['base-color', ['Base colour', formatValues(material.baseColor, 3)]],
    ['metallic', ['Metallic', formatValue(material.metallic, 3)]],
    ['roughness', ['Roughness', formatValue(material.roughness, 3)]],
    ['mapped-normal', ['Mapped normal', formatNormal(material.mappedNormal)]],
  ];
}

export function surfaceValues(surface: ProbedSurface): Markup {
  const { path, clipped, fillRuleDecided } = surface;
  const material = materialRows(surface.material).map(([, row]) => row);
  return [
    material.length ? section('Material', material) : nothing,
    section('Coverage', [
      ['Raster path', `${path}${clipped ? ', clipped' : ''}`],
      ['Edge values', formatValues(surface.edgeValues)],
      ['Fill rule', fillRuleDecided ? 'decided: on a top or left edge' : 'not needed'],
    ]),
    section('Interpolation', [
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

export function vertexTable({ vertices }: ProbedSurface, origin: number[]): Markup {
  const rows = (Object.keys(SPACES) as (keyof ProbedVertex)[]).map((space) => {
    if (!vertices[0][space]) return nothing;
    const shift = space === 'world' && origin.some(Boolean) ? `, less (${origin.join(', ')})` : '';
    const digits = space === 'screen' || space === 'snapped' ? DEPTH_DIGITS - 1 : VERTEX_DIGITS;
    const lines = vertices.map((vertex, i) =>
      dataRow([`v${i}`, ...vertex[space]!.map((value) => formatValue(value, digits))]),
    );
    return html`<tr><th colspan="5">${SPACES[space] + shift}</th></tr>${lines}`;
  });
  return html`<h3>Vertices</h3>
    <div class="wide"><table class="vertices">${headRow(['', 'x', 'y', 'z', 'w'])}${rows}</table></div>`;
}
