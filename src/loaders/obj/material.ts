// Turns an MTL entry into a material, and mends the values that exporters get wrong.
import type { Material, Texture } from '../../scene/types.ts';
import { FAINT, srgbToLinear } from '../parse/color.ts';
import type { SideFiles } from '../parse/side-files.ts';
import type { MtlEntry, Rgb, TextureMap } from './mtl.ts';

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
  entry: MtlEntry,
  hasVertexColors: boolean,
  sideFiles: SideFiles,
  warnings: string[],
): Promise<Material> {
  const warn = (cause: string): void => {
    warnings.push(`${entry.fileName}: material "${entry.name}" ${cause}`);
  };
  let { Kd = WHITE } = entry;
  if (isBlack(Kd) && (entry.map_Kd || hasVertexColors)) {
    const hidden = entry.map_Kd ? 'texture' : 'vertex colours';
    warn(`has a black Kd, which would hide its ${hidden}; white is used`);
    Kd = WHITE;
  }
  // Exporters disagree on which way Tr runs, so d decides where there are both.
  let opacity = Math.min(entry.d ?? 1 - (entry.Tr ?? 0), 1);
  if (opacity < FAINT) {
    const value = entry.d === undefined ? `Tr ${entry.Tr}` : `d ${entry.d}`;
    warn(`has ${value}, which would make it invisible; it is drawn opaque`);
    opacity = 1;
  }

  const material: Material = { color: [...toLinear(Kd), opacity] };
  const texture = await toTexture(sideFiles, entry.map_Kd);
  if (texture) material.texture = texture;
  const [alphaMap] = entry.map_d?.references ?? [];
  if (alphaMap !== undefined && alphaMap !== entry.map_Kd?.references[0]) {
    warn(`has a separate opacity map, ${alphaMap}; only the alpha of map_Kd is used`);
  }
  if (opacity < 1) material.alphaMode = 'blend';
  else if (texture && entry.map_d) material.alphaMode = 'mask';

  const emissiveTexture = await toTexture(sideFiles, entry.map_Ke);
  if (emissiveTexture) material.emissiveTexture = emissiveTexture;
  // Without the map that confines it, the glow would cover the whole surface.
  if (entry.Ke && !isBlack(entry.Ke) && (emissiveTexture || !entry.map_Ke)) {
    material.emissive = entry.Ke.map(srgbToLinear) as Rgb;
  }
  return material;
}
