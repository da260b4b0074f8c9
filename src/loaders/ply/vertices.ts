import { checkLimit } from '../limits.ts';
import { type Placed, placeNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { colorsOf } from './colors.ts';
import { type Element, findProperty } from './header.ts';
import { forEachRecord, type Row } from './records.ts';
import type { Values } from './values.ts';

export interface Vertices extends Placed {
  /** Spares a division for each corner of each face. */
  count: number;
  normals?: Float32Array;
  /** v points down. */
  uvs?: Float32Array;
  colors?: Float32Array;
}

const AXES = ['x', 'y', 'z'];

/** The places of x, y and z, if the element has them. */
export function positionPlaces(element: Element): number[] | undefined {
  return placesOf(
    element,
    AXES.map((axis) => [axis, `p${axis}`, `pos${axis}`]),
  );
}

function placesOf(element: Element, names: string[][]): number[] | undefined {
  const places = names.map((choices) => findProperty(element, choices));
  return places.includes(-1) ? undefined : places;
}

function copy(row: Row, places: number[], to: Float32Array | Float64Array, index: number): void {
  for (let k = 0; k < places.length; k++) to[places.length * index + k] = row.values[places[k]];
}

export async function readVertices(
  file: ModelFile,
  values: Values,
  element: Element,
): Promise<Vertices> {
  checkLimit('vertices', element.count, `${file.name}: the header`);
  const xyz = positionPlaces(element)!;
  const normal = placesOf(
    element,
    AXES.map((axis) => [`n${axis}`, `normal_${axis}`, `normal${axis}`]),
  );
  const uv = placesOf(element, [
    ['s', 'u', 'texture_u', 'texture_s', 'tx'],
    ['t', 'v', 'texture_v', 'texture_t', 'ty'],
  ]);
  const positions = new Float64Array(3 * element.count);
  const normals = normal && new Float32Array(3 * element.count);
  const uvs = uv && new Float32Array(2 * element.count);
  const colors = colorsOf(element);
  await forEachRecord(file, values, element, (row, index) => {
    copy(row, xyz, positions, index);
    if (normals) copy(row, normal, normals, index);
    if (uvs) {
      uvs[2 * index] = row.values[uv[0]];
      uvs[2 * index + 1] = 1 - row.values[uv[1]];
    }
    colors?.store(row, index);
  });
  return {
    ...placeNearOrigin([positions]),
    count: element.count,
    normals,
    uvs,
    colors: colors?.finish(),
  };
}
