// Finds an OBJ file's materials in its MTL files, and mends the values that exporters get wrong.
import { srgbToLinear } from '../../scene/srgb.ts';
import { quote, RastrumError } from '../../errors.ts';
import type { Material, Texture } from '../../scene/types.ts';
import { listBriefly } from '../failures.ts';
import { FAINT } from '../parse/color.ts';
import type { SideFiles } from '../parse/side-files.ts';
import { decodingsOf, narrowText, spellingsOf, unquote, withoutComment } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { type MtlMaterial, parseMtl, type Rgb, type TextureMap } from './mtl.ts';
import type { OpacityMaps } from './opacity.ts';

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

  const wanted = statements.flatMap((statement) => {
    const decodings = decodingsOf(statement).map(splitNames);
    return (decodings[0] ?? []).map((_, i) =>
      decodings.flatMap((decoding) => decoding[i] ?? []).flatMap(spellingsOf),
    );
  });
  await sideFiles.readAhead(wanted);
  let isAnyMissing = false;
  for (const references of wanted) {
    const error = await add(references);
    if (error) warnings.push(`${file.name}: a material file is left out: ${error.message}`);
    isAnyMissing ||= error !== undefined;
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
    const shown = unknown.slice(0, MAX_NAMES_SHOWN).map((name) => `"${quote(name)}"`);
    if (unknown.length > shown.length) shown.push(`and ${unknown.length - shown.length} more`);
    const where =
      listBriefly([...libraries.keys()].map((name) => quote(name))) ||
      'any material file, as none is named';
    warnings.push(`${file.name}: these materials are not in ${where}: ${shown.join(', ')}`);
  }
  return found;
}

const WHITE: Rgb = [1, 1, 1];

function isBlack(color: Rgb): boolean {
  return Math.max(...color) < FAINT;
}

function isGrey(color: Rgb): boolean {
  return Math.max(...color) - Math.min(...color) < FAINT;
}

function toLinear(color: Rgb, { isLinear }: MtlMaterial): Rgb {
  return color.map((value) =>
    isLinear ? Math.min(Math.max(value, 0), 1) : srgbToLinear(value),
  ) as Rgb;
}

function toFractions(color: Rgb): Rgb {
  const isBytes = color.every(Number.isInteger) && Math.max(...color) > 1;
  return isBytes ? (color.map((value) => value / 255) as Rgb) : color;
}

function toTexture(image: Texture['image'], map: TextureMap): Texture {
  return map.isClamped ? { image, wrapU: 'clamp-to-edge', wrapV: 'clamp-to-edge' } : { image };
}

/** Offsets that differ by whole repeats are the same. */
function isPlacedAlike(a: TextureMap, b: TextureMap): boolean {
  return [0, 1].every((i) => a.scale[i] === b.scale[i] && (a.offset[i] - b.offset[i]) % 1 === 0);
}

/** What an MTL material makes of a mesh. */
export interface Look {
  material: Material;
  /** In its place, for a mesh without UVs. */
  untextured: Material;
  /** The map that places `material.texture`. */
  map?: TextureMap;
  /** False if the texture holds opacity alone. */
  hasColorTexture?: boolean;
}

export interface LookSources {
  sideFiles: SideFiles;
  opacityMaps: OpacityMaps;
  hasVertexColors: boolean;
  warnings: string[];
}

export async function toLook(
  mtl: MtlMaterial,
  { sideFiles, opacityMaps, hasVertexColors, warnings }: LookSources,
): Promise<Look> {
  const { map_Kd, map_d, map_Ke } = mtl;
  const warn = (cause: string): void => {
    warnings.push(`${quote(mtl.fileName)}: material "${quote(mtl.name)}" ${cause}`);
  };
  let Kd = toFractions(mtl.Kd ?? WHITE);
  if (isBlack(Kd) && (map_Kd || hasVertexColors)) {
    const hidden = map_Kd ? 'texture' : 'vertex colours';
    warn(`has a black Kd, which would hide its ${hidden}; white is used`);
    Kd = WHITE;
  }
  // Exporters disagree on which way Tr runs, so d decides where there are both.
  let opacity = Math.min(mtl.d ?? 1 - (mtl.Tr ?? 0), 1);
  if (opacity < FAINT) {
    const value = mtl.d === undefined ? `Tr ${mtl.Tr}` : `d ${mtl.d}`;
    const outcome = map_d ? 'its opacity map alone is used' : 'it is drawn opaque';
    warn(`has ${value}, which would make it invisible; ${outcome}`);
    opacity = 1;
  }
  const untextured: Material = { color: [...toLinear(Kd, mtl), opacity] };
  if (opacity < 1) untextured.alphaMode = 'blend';

  const colorImage = map_Kd && (await sideFiles.image(map_Kd.references));
  const opacityImage = map_d && (await sideFiles.image(map_d.references));
  const emissiveImage = map_Ke && (await sideFiles.image(map_Ke.references));
  if (emissiveImage) untextured.emissiveTexture = toTexture(emissiveImage, map_Ke);
  // Without the map that confines it, the glow would cover the whole surface.
  if (mtl.Ke && !isBlack(mtl.Ke) && (emissiveImage || !map_Ke)) {
    untextured.emissive = toLinear(mtl.Ke, mtl);
  }

  const material = { ...untextured };
  // Exporters write their default grey beside a texture that takes its place.
  if (colorImage && isGrey(Kd)) material.color = [...WHITE, opacity];
  const merged = opacityImage && (await opacityMaps.apply(colorImage, opacityImage, map_d.channel));
  if (merged) material.alphaMode ??= merged.alphaMode;
  if (merged && colorImage && colorImage !== merged.image && !isPlacedAlike(map_Kd, map_d)) {
    warn('has another scale or offset on map_d than on map_Kd; those of map_Kd are used for both');
  }
  const image = merged?.image ?? colorImage;
  const map = merged && !colorImage ? map_d : map_Kd;
  if (image && map) material.texture = toTexture(image, map);
  return { material, untextured, map, hasColorTexture: !!colorImage };
}
