import { quote } from '../../errors.ts';
import { memo } from '../../memo.ts';
import type { Material, Mesh } from '../../scene/types.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { joinNames, named } from '../parse/names.ts';
import { Scanner } from '../parse/scanner.ts';
import { SideFiles } from '../parse/side-files.ts';
import { narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { Elements, type MeshDraft } from './elements.ts';
import { findMaterials, type Look, NO_MATERIAL, toLook } from './materials.ts';
import { MAPS, type MtlMaterial, type TextureMap } from './mtl.ts';
import { OpacityMaps } from './opacity.ts';
import { gatherNormals } from './smoothing.ts';
import { splitByTile } from './tiles.ts';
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

function toMesh(draft: MeshDraft, vertices: Vertices, look: Look, mtl?: MtlMaterial): Mesh {
  const { corners } = draft;
  const uvs = gatherUvs(draft, vertices, look.map);
  // Scans carry the same colours in both, and their product would be too dark.
  const colors = look.hasColorTexture && uvs ? undefined : vertices.colors;
  return {
    ...named(joinNames(draft.names)),
    topology: draft.topology,
    indices: draft.indices.join(),
    positions: corners.gather(0, vertices.positions, 3)!,
    colors: colors && corners.gather(0, colors, 4),
    uvs,
    emissiveUvs: look.material.emissiveTexture && gatherUvs(draft, vertices, mtl?.map_Ke),
  };
}

function toPointCloud({ positions, colors, normals }: Vertices): Mesh {
  const paired = normals.length === positions.length ? normals : undefined;
  return { topology: 'points', positions, colors, normals: paired, material: 0 };
}

export async function readObj(file: ModelFile): Promise<ReadModel> {
  const warnings: string[] = [];
  const scanner = new Scanner(file.name, await narrowText(file.bytes, file), warnings);
  const vertices = await readVertices(file, scanner, warnings);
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
  const numbers = new Map(names.map((name, i) => [name, i]));
  const parts = drafts.flatMap((draft) =>
    splitByTile(draft, mtls[numbers.get(draft.materialName)!], vertices.uvs),
  );
  const used = [...new Set(parts.flatMap(({ mtl }) => mtl ?? []))];
  await sideFiles.readAhead(
    used.flatMap((mtl) => MAPS.flatMap((field) => mtl[field] ?? [])).map((map) => map.references),
  );
  const opacityMaps = new OpacityMaps(file, warnings);
  const sources = { sideFiles, opacityMaps, hasVertexColors: !!vertices.colors, warnings };
  const looks = new Map<MtlMaterial | undefined, Look>();
  for (const mtl of used) looks.set(mtl, await toLook(mtl, sources));
  const normals = await gatherNormals(
    parts.map(({ draft }) => draft),
    vertices,
    () => file.pace(file.bytes.length),
  );

  // Each name has a material, in the order of first use. Further tiles and stand-ins come after.
  const materials: Material[] = names.map(() => ({}));
  const firstLooks = new Map<number, Look>();
  const plain: Look = { material: {}, untextured: {} };
  const meshes = parts.map(({ draft, mtl }, i): Mesh => {
    const { materialName, topology } = draft;
    const look = looks.get(mtl) ?? plain;
    const name = named(mtl?.name ?? (NO_MATERIAL.test(materialName) ? undefined : materialName));
    let material = numbers.get(materialName)!;
    if (memo(firstLooks, material, () => look) !== look) material = materials.length;
    materials[material] = { ...name, ...look.material };
    const mesh = { ...toMesh(draft, vertices, look, mtl), normals: normals[i] };
    if (!look.material.texture || mesh.uvs) return { ...mesh, material };
    // One texel, often a black one, would colour it all.
    warnings.push(
      `${file.name}: material "${quote(materialName)}" has a texture, but its ${topology} have no UVs`,
    );
    return { ...mesh, material: materials.push({ ...name, ...look.untextured }) - 1 };
  });
  return finishModel(file, { meshes, materials, origin, warnings });
}
