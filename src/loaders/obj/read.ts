import type { Material, Mesh } from '../../scene/types.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { Scanner } from '../parse/scanner.ts';
import { SideFiles } from '../parse/side-files.ts';
import { narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { type Batch, Elements } from './elements.ts';
import { findMaterials } from './libraries.ts';
import { toMaterial } from './material.ts';
import type { MtlEntry, TextureMap } from './mtl.ts';
import { readVertices, type Vertices } from './vertices.ts';

/** Applies a map's scale and offset, and turns v from pointing up to pointing down. */
function gatherUvs(batch: Batch, vertices: Vertices, map?: TextureMap): Float32Array | undefined {
  const uvs = batch.corners.gather(1, vertices.uvs, 2);
  const { scale = [1, 1], offset = [0, 0] } = map ?? {};
  for (let at = 0; uvs && at < uvs.length; at += 2) {
    uvs[at] = scale[0] * uvs[at] + offset[0];
    uvs[at + 1] = 1 - (scale[1] * uvs[at + 1] + offset[1]);
  }
  return uvs;
}

function toMesh(batch: Batch, vertices: Vertices, material: Material, entry?: MtlEntry): Mesh {
  const { corners } = batch;
  const uvs = gatherUvs(batch, vertices, entry?.map_Kd);
  // Scans carry the same colours in both, and their product would be too dark.
  const colors = material.texture && uvs ? undefined : vertices.colors;
  return {
    topology: batch.topology,
    indices: batch.indices.join(),
    positions: corners.gather(0, vertices.positions, 3)!,
    colors: colors && corners.gather(0, colors, 4),
    normals: corners.gather(2, vertices.normals, 3),
    uvs,
    emissiveUvs: material.emissiveTexture && gatherUvs(batch, vertices, entry?.map_Ke),
  };
}

function toPointCloud({ positions, colors, normals }: Vertices): Mesh {
  const paired = normals.length === positions.length ? normals : undefined;
  return { topology: 'points', positions, colors, normals: paired, material: 0 };
}

export async function readObj(file: ModelFile): Promise<ReadModel> {
  const warnings: string[] = [];
  const scanner = new Scanner(file.name, await narrowText(file.bytes, file), warnings);
  const vertices = await readVertices(file, scanner);
  const { origin } = vertices;
  const elements = new Elements(scanner, vertices);
  await elements.read(file);
  const batches = [...elements.batches.values()].filter(({ indices }) => indices.length > 0);
  if (batches.length === 0) {
    return finishModel(file, {
      meshes: [toPointCloud(vertices)],
      materials: [{}],
      origin,
      warnings,
    });
  }

  const sideFiles = new SideFiles(file, warnings);
  const names = [...new Set(batches.map((batch) => batch.materialName))];
  const entries = await findMaterials(file, elements.libraries, names, sideFiles, warnings);
  const materials: Material[] = [];
  for (const entry of entries) {
    materials.push(entry ? await toMaterial(entry, !!vertices.colors, sideFiles, warnings) : {});
  }
  const numbers = new Map(names.map((name, i) => [name, i]));
  const meshes = batches.map((batch): Mesh => {
    const material = numbers.get(batch.materialName)!;
    const mesh = toMesh(batch, vertices, materials[material], entries[material]);
    const { texture, ...plain } = materials[material];
    if (!texture || mesh.uvs) return { ...mesh, material };
    // One texel, often a black one, would colour it all.
    warnings.push(
      `${file.name}: material "${batch.materialName}" has a texture, but its ${batch.topology} have no UVs`,
    );
    return { ...mesh, material: materials.push(plain) - 1 };
  });
  return finishModel(file, { meshes, materials, origin, warnings });
}
