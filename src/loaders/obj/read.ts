import type { Material, Mesh } from '../../scene/types.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { joinNames, named } from '../parse/names.ts';
import { Scanner } from '../parse/scanner.ts';
import { SideFiles } from '../parse/side-files.ts';
import { narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { Elements, type MeshDraft } from './elements.ts';
import { findMaterials, NO_MATERIAL, toMaterial } from './materials.ts';
import type { MtlMaterial, TextureMap } from './mtl.ts';
import { readVertices, type Vertices } from './vertices.ts';

/** Applies a map's scale and offset, and turns v from pointing up to pointing down. */
function gatherUvs(
  draft: MeshDraft,
  vertices: Vertices,
  map?: TextureMap,
): Float32Array | undefined {
  const uvs = draft.corners.gather(1, vertices.uvs, 2);
  const { scale = [1, 1], offset = [0, 0] } = map ?? {};
  for (let at = 0; uvs && at < uvs.length; at += 2) {
    uvs[at] = scale[0] * uvs[at] + offset[0];
    uvs[at + 1] = 1 - (scale[1] * uvs[at + 1] + offset[1]);
  }
  return uvs;
}

function toMesh(draft: MeshDraft, vertices: Vertices, material: Material, mtl?: MtlMaterial): Mesh {
  const { corners } = draft;
  const uvs = gatherUvs(draft, vertices, mtl?.map_Kd);
  // Scans carry the same colours in both, and their product would be too dark.
  const colors = material.texture && uvs ? undefined : vertices.colors;
  return {
    ...named(joinNames(draft.names)),
    topology: draft.topology,
    indices: draft.indices.join(),
    positions: corners.gather(0, vertices.positions, 3)!,
    colors: colors && corners.gather(0, colors, 4),
    normals: corners.gather(2, vertices.normals, 3),
    uvs,
    emissiveUvs: material.emissiveTexture && gatherUvs(draft, vertices, mtl?.map_Ke),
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
  const drafts = [...elements.drafts.values()].filter(({ indices }) => indices.length > 0);
  if (drafts.length === 0) {
    return finishModel(file, {
      meshes: [toPointCloud(vertices)],
      materials: [{}],
      origin,
      warnings,
    });
  }

  const sideFiles = new SideFiles(file, warnings);
  const names = [...new Set(drafts.map((draft) => draft.materialName))];
  const mtls = await findMaterials(file, elements.libraries, names, sideFiles, warnings);
  const materials: Material[] = [];
  for (const [i, mtl] of mtls.entries()) {
    const material = mtl && (await toMaterial(mtl, !!vertices.colors, sideFiles, warnings));
    const name = mtl?.name ?? (NO_MATERIAL.test(names[i]) ? undefined : names[i]);
    materials.push({ ...named(name), ...material });
  }
  const numbers = new Map(names.map((name, i) => [name, i]));
  const meshes = drafts.map((draft): Mesh => {
    const material = numbers.get(draft.materialName)!;
    const mesh = toMesh(draft, vertices, materials[material], mtls[material]);
    const { texture, ...plain } = materials[material];
    if (!texture || mesh.uvs) return { ...mesh, material };
    // One texel, often a black one, would colour it all.
    warnings.push(
      `${file.name}: material "${draft.materialName}" has a texture, but its ${draft.topology} have no UVs`,
    );
    return { ...mesh, material: materials.push(plain) - 1 };
  });
  return finishModel(file, { meshes, materials, origin, warnings });
}
