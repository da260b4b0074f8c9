// A primitive's values, whether they lie in accessors or in Draco's stream.
import { type DecodeDraco, loadDraco } from '../decoders/draco.ts';
import type { GltfFile } from './file.ts';
import { POINTS, TRIANGLES } from './mesh.ts';
import { hasNormalMap, physicalParts } from './physical.ts';
import { failDecoding } from './problems.ts';
import type { Json, PrimitiveJson } from './schema.ts';
import { type Accessors, AccessorValues, ARRAY_TYPES, WIDTHS } from './values.ts';

const DRAWN_ATTRIBUTE = /^(POSITION|NORMAL|COLOR_0|(TEXCOORD|JOINTS|WEIGHTS)_\d{1,9})$/;

type Attributes = Map<string, AccessorValues>;

export interface Geometry {
  /** The primitive's path in the file. */
  place: string;
  mode: number;
  indices?: AccessorValues['array'];
  attributes: Attributes;
  /** Those whose weight is not zero. */
  targets: { place: string; weight: number; attributes: Attributes }[];
}

function drawn(
  attributes: Record<string, number>,
  withTangents = false,
): [name: string, accessor: number][] {
  return Object.entries(attributes).filter(
    ([name]) => DRAWN_ATTRIBUTE.test(name) || (withTangents && name === 'TANGENT'),
  );
}

function needsTangents({ attributes, material = -1, mode }: PrimitiveJson, json: Json): boolean {
  if (!('TANGENT' in attributes && 'NORMAL' in attributes) || mode < TRIANGLES) return false;
  return !!json.materials[material] && hasNormalMap(physicalParts(json.materials[material]).maps);
}

function plainAttributes(
  { attributes, extensions }: PrimitiveJson,
  withTangents = false,
): [string, number][] {
  const packed = extensions.KHR_draco_mesh_compression?.attributes;
  return drawn(attributes, withTangents).filter(([name]) => packed?.[name] === undefined);
}

export function geometryAccessors(primitive: PrimitiveJson, weights: number[]): number[] {
  const targets = primitive.targets.filter((_, i) => weights[i]).flatMap((target) => drawn(target));
  const accessors = [...plainAttributes(primitive), ...targets].map(([, accessor]) => accessor);
  const { indices, extensions } = primitive;
  if (indices !== undefined && !extensions.KHR_draco_mesh_compression) accessors.push(indices);
  return accessors;
}

/** Apart from the others, as a model can do without them. */
export function tangentAccessors(
  primitive: PrimitiveJson,
  weights: number[],
  json: Json,
): number[] {
  if (!needsTangents(primitive, json)) return [];
  const targets = primitive.targets.filter((_, i) => weights[i]).flatMap(Object.entries<number>);
  return [...plainAttributes(primitive, true), ...targets].flatMap(([name, accessor]) =>
    name === 'TANGENT' ? accessor : [],
  );
}

export function createGeometryReader(
  gltf: GltfFile,
  accessors: Accessors,
): (primitive: PrimitiveJson, weights: number[], place: string) => Promise<Geometry> {
  const { json, tally } = gltf;
  let decodeDraco: DecodeDraco | undefined;
  const valuesOf = (entries: [string, number][]): Attributes =>
    new Map(
      entries
        .filter(([, accessor]) => accessors.has(accessor))
        .map(([name, accessor]) => [name, accessors.get(accessor)!]),
    );

  return async (primitive, weights, place) => {
    const withTangents = needsTangents(primitive, json);
    const attributes = valuesOf(plainAttributes(primitive, withTangents));
    const targets = primitive.targets.flatMap((target, i) =>
      weights[i]
        ? {
            place: `${place}.targets[${i}]`,
            weight: weights[i],
            attributes: valuesOf(drawn(target, withTangents)),
          }
        : [],
    );
    const draco = primitive.extensions.KHR_draco_mesh_compression;
    if (!draco) {
      const indices = accessors.get(primitive.indices!)?.expect(`${place}.indices`, ['SCALAR']);
      return { place, mode: primitive.mode, indices: indices?.array, attributes, targets };
    }

    const bytes = await gltf.readBufferView(draco.bufferView);
    decodeDraco ??= await loadDraco();
    try {
      // The stream's counts hold: encoders merge vertices and leave the accessors as they were.
      return decodeDraco(
        bytes,
        place,
        ({ vertexCount, triangleCount, findAttribute, readIndices }) => {
          for (const [name, index] of drawn(primitive.attributes, withTangents)) {
            if (draco.attributes[name] === undefined) continue;
            const accessor = json.accessors[index];
            const width = WIDTHS[accessor.type];
            const attribute = findAttribute(draco.attributes[name]);
            if (attribute?.width !== width) {
              const id = draco.attributes[name];
              const problem = attribute
                ? `attribute ${id} has ${attribute.width} components, not ${width}`
                : `there is no attribute ${id}`;
              if (name === 'POSITION') throw new Error(problem);
              tally.warn(
                `it is left out; in the Draco data, ${problem}.`,
                `${place}.attributes.${name}`,
              );
              continue;
            }
            tally.spend('unpackedBytes', 4 * width * vertexCount, place);
            const array = attribute.read(ARRAY_TYPES[accessor.componentType]);
            attributes.set(name, new AccessorValues(accessor, array, vertexCount));
          }
          if (triangleCount === 0 || primitive.mode === POINTS) {
            return { place, mode: POINTS, attributes, targets };
          }
          tally.spend('unpackedBytes', 12 * triangleCount, place);
          return { place, mode: TRIANGLES, indices: readIndices(), attributes, targets };
        },
      );
    } catch (cause) {
      failDecoding(place, 'Draco', cause);
    }
  };
}
