// Finds an OBJ file's materials in its MTL files, and mends the values that exporters get wrong.
import { RastrumError } from '../../errors.ts';
import type { Material, Texture } from '../../scene/types.ts';
import { FAINT, srgbToLinear } from '../parse/color.ts';
import type { SideFiles } from '../parse/side-files.ts';
import { decodingsOf, narrowText, unquote, withoutComment } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { type MtlMaterial, parseMtl, type Rgb, type TextureMap } from './mtl.ts';

/** What exporters write for "no material". */
export const NO_MATERIAL = /^(|\(null\)|none|default)$/i;
const MAX_NAMES_SHOWN = 10;

/** Spaces part the names, but also occur in them, so the extension or a quote marks each end. */
function splitNames(statement: string): string[] {
  const names = statement.split(/(?<=\.mtl["']?|\S")\s+/i);
  const comment = names.findIndex((name) => name.startsWith('#'));
  return (comment > 0 ? names.slice(0, comment) : names).map(unquote).filter(Boolean);
}

/** Equal for names that differ as an editor or another program would make them differ. */
function looseName(name: string): string {
  return unquote(withoutComment(name)).normalize().toLowerCase().replace(/\s+/g, '_');
}

/** Gives the MTL material of each name that has one, and warns of the others. */
export async function findMaterials(
  file: ModelFile,
  statements: Uint8Array[],
  names: string[],
  sideFiles: SideFiles,
  warnings: string[],
): Promise<(MtlMaterial | undefined)[]> {
  const libraries = new Map<string, MtlMaterial[]>();
  async function add(references: string[]): Promise<RastrumError | undefined> {
    const found = await sideFiles.find(references);
    if (found instanceof RastrumError) return found;
    const { reference, bytes } = found;
    if (libraries.has(reference)) return;
    libraries.set(reference, parseMtl(reference, await narrowText(bytes, file), warnings));
  }

  let isAnyMissing = false;
  for (const statement of statements) {
    const decodings = decodingsOf(statement).map(splitNames);
    for (const i of (decodings[0] ?? []).keys()) {
      const error = await add(decodings.flatMap((decoding) => decoding[i] ?? []));
      if (error) warnings.push(`${file.name}: a material file is left out: ${error.message}`);
      isAnyMissing ||= error !== undefined;
    }
  }
  // People rename a model and its material file together, which leaves the old name inside.
  const namesake = file.name.replace(/^.*\//, '').replace(/(\.obj)?(\.gz)?$/i, '.mtl');
  if (isAnyMissing && libraries.size === 0 && !(await add([namesake]))) {
    warnings.push(`${file.name}: the materials are taken from ${namesake} instead`);
  }

  const mtls = [...libraries.values()].flat();
  const exact = new Map(mtls.map((mtl) => [mtl.name, mtl]));
  const loose = new Map(mtls.map((mtl) => [looseName(mtl.name), mtl]));
  const found = names.map((name) => exact.get(name) ?? loose.get(looseName(name)));
  // Scanners name a file with one material, and never select it.
  if (names.length === 1 && names[0] === '' && mtls.length === 1) return mtls;

  const unknown = names.filter((name, i) => !found[i] && !NO_MATERIAL.test(name));
  if (unknown.length > 0 && !isAnyMissing) {
    const shown = unknown.slice(0, MAX_NAMES_SHOWN).map((name) => `"${name}"`);
    if (unknown.length > shown.length) shown.push(`and ${unknown.length - shown.length} more`);
    const where = [...libraries.keys()].join(', ') || 'any material file, as none is named';
    warnings.push(`${file.name}: these materials are not in ${where}: ${shown.join(', ')}`);
  }
  return found;
}

const WHITE: Rgb = [1, 1, 1];

function isBlack(color: Rgb): boolean {
  return Math.max(...color) < FAINT;
}

function toLinear(color: Rgb): Rgb {
  const isBytes = color.every(Number.isInteger) && Math.max(...color) > 1;
  return color.map((value) => srgbToLinear(isBytes ? value / 255 : value)) as Rgb;
}

async function toTexture(sideFiles: SideFiles, map?: TextureMap): Promise<Texture | undefined> {
  const image = map && (await sideFiles.image(map.references));
  if (!image) return undefined;
  return map.isClamped ? { image, wrapU: 'clamp-to-edge', wrapV: 'clamp-to-edge' } : { image };
}

export async function toMaterial(
  mtl: MtlMaterial,
  hasVertexColors: boolean,
  sideFiles: SideFiles,
  warnings: string[],
): Promise<Material> {
  const warn = (cause: string): void => {
    warnings.push(`${mtl.fileName}: material "${mtl.name}" ${cause}`);
  };
  let { Kd = WHITE } = mtl;
  if (isBlack(Kd) && (mtl.map_Kd || hasVertexColors)) {
    const hidden = mtl.map_Kd ? 'texture' : 'vertex colours';
    warn(`has a black Kd, which would hide its ${hidden}; white is used`);
    Kd = WHITE;
  }
  // Exporters disagree on which way Tr runs, so d decides where there are both.
  let opacity = Math.min(mtl.d ?? 1 - (mtl.Tr ?? 0), 1);
  if (opacity < FAINT) {
    const value = mtl.d === undefined ? `Tr ${mtl.Tr}` : `d ${mtl.d}`;
    warn(`has ${value}, which would make it invisible; it is drawn opaque`);
    opacity = 1;
  }

  const material: Material = { color: [...toLinear(Kd), opacity] };
  const texture = await toTexture(sideFiles, mtl.map_Kd);
  if (texture) material.texture = texture;
  const [alphaMap] = mtl.map_d?.references ?? [];
  if (alphaMap !== undefined && alphaMap !== mtl.map_Kd?.references[0]) {
    warn(`has a separate opacity map, ${alphaMap}; only the alpha of map_Kd is used`);
  }
  if (opacity < 1) material.alphaMode = 'blend';
  else if (texture && mtl.map_d) material.alphaMode = 'mask';

  const emissiveTexture = await toTexture(sideFiles, mtl.map_Ke);
  if (emissiveTexture) material.emissiveTexture = emissiveTexture;
  // Without the map that confines it, the glow would cover the whole surface.
  if (mtl.Ke && !isBlack(mtl.Ke) && (emissiveTexture || !mtl.map_Ke)) {
    material.emissive = mtl.Ke.map(srgbToLinear) as Rgb;
  }
  return material;
}
