import { checkLimit } from '../limits.ts';
import { type Centred, moveNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { colorsOf } from './colors.ts';
import { type Extras, labelsOf } from './extras.ts';
import { type Element, findProperty } from './header.ts';
import { forEachRecord, type NumberStream, type PlyRecord } from './records.ts';
import { splatsOf } from './splats.ts';

export interface Vertices extends Centred {
  /** For speed: it spares a division for each corner of each face. */
  count: number;
  normals?: Float32Array;
  /** v points down. */
  uvs?: Float32Array;
  colors?: Float32Array;
  data?: Float32Array;
  vertexLabels?: Int32Array | Uint32Array;
}

const AXES = ['x', 'y', 'z'];

/** The columns of x, y and z, if the element has them. */
export function positionColumns(element: Element): number[] | undefined {
  return columnsOf(
    element,
    AXES.map((axis) => [axis, `p${axis}`, `pos${axis}`]),
  );
}

function columnsOf(element: Element, names: string[][]): number[] | undefined {
  const columns = names.map((choices) => findProperty(element, choices));
  return columns.includes(-1) ? undefined : columns;
}

function copy(
  record: PlyRecord,
  columns: number[],
  to: Float32Array | Float64Array,
  index: number,
): void {
  for (let k = 0; k < columns.length; k++)
    to[columns.length * index + k] = record.values[columns[k]];
}

export async function readVertices(
  file: ModelFile,
  numbers: NumberStream,
  element: Element,
  extras: Extras,
  splatRanges?: Float64Array,
): Promise<Vertices> {
  checkLimit('vertices', element.count, `${file.name}: the header`);
  const xyz = positionColumns(element)!;
  const splats = splatRanges && splatsOf(numbers, element, splatRanges);
  const normal = columnsOf(
    element,
    AXES.map((axis) => [`n${axis}`, `normal_${axis}`, `normal${axis}`]),
  );
  const uv = columnsOf(element, [
    ['s', 'u', 'texture_u', 'texture_s', 'tx'],
    ['t', 'v', 'texture_v', 'texture_t', 'ty'],
  ]);
  const positions = new Float64Array(splats ? 0 : 3 * element.count);
  const normals = normal && new Float32Array(3 * element.count);
  const uvs = uv && new Float32Array(2 * element.count);
  const colors = colorsOf(element);
  const data =
    extras.data.length > 0 ? new Float32Array(extras.data.length * element.count) : undefined;
  const labels = labelsOf(extras, element, numbers);
  const labelBits = new Uint32Array(labels ? element.count : 0);
  await forEachRecord(file, numbers, element, (record, index) => {
    if (splats) splats.store(record, index);
    else copy(record, xyz, positions, index);
    if (normals) copy(record, normal, normals, index);
    if (uvs) {
      uvs[2 * index] = record.values[uv[0]];
      uvs[2 * index + 1] = 1 - record.values[uv[1]];
    }
    colors?.store(record, index);
    if (data) copy(record, extras.data, data, index);
    if (labels) labelBits[index] = labels.read(record);
  });
  return {
    ...moveNearOrigin([positions]),
    count: element.count,
    normals,
    uvs,
    colors: colors?.finish(),
    ...splats?.finish(),
    data,
    vertexLabels: labels?.finish(labelBits),
  };
}
