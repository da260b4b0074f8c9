// A blank or black picture always comes with its reason.
import type { Instance, Material, Mesh, Scene } from '../../scene/types.ts';
import { listBriefly } from '../failures.ts';
import type { ImageSummaries } from './images.ts';

/** Linear values up to this are 8 of 255 in sRGB. */
const DARK = 0.0025;
const FAINT_ALPHA = 0.01;

/** The highest of the vertex colours' red, green and blue, and of their alpha. */
function peaks(colors?: Float32Array): { brightness: number; alpha: number } {
  if (!colors) return { brightness: 1, alpha: 1 };
  let [brightness, alpha] = [0, 0];
  for (let i = 0; i < colors.length && (brightness < 1 || alpha < 1); i += 4) {
    brightness = Math.max(brightness, colors[i], colors[i + 1], colors[i + 2]);
    alpha = Math.max(alpha, colors[i + 3]);
  }
  return { brightness, alpha };
}

/** Whether physical lighting shows reflections on it even if its colour is black. */
function isShiny(material: Material): boolean {
  const { metallic = 0, roughness = 1, specular = 1, specularColor = [1, 1, 1] } = material;
  if (material.clearcoat) return true;
  const isMapped = !!material.metallicRoughnessTexture;
  // A metal's reflections have its colour.
  if (metallic === 1 && !isMapped) return false;
  if (specular * Math.max(...specularColor) <= DARK) return false;
  return roughness < 1 || isMapped || material.ior === 0 || !!material.transmission;
}

function fault(
  mesh: Mesh,
  material: Material,
  summaries: ImageSummaries,
): 'invisible' | 'black' | undefined {
  const { color = [1, 1, 1, 1], texture, emissiveTexture, alphaMode, alphaCutoff = 0.5 } = material;
  const vertices = peaks(mesh.colors);
  const summary = texture && summaries.get(texture.image);
  const alpha = color[3] * vertices.alpha * (summary?.alpha ?? 1);
  if (alphaMode === 'blend' && alpha <= FAINT_ALPHA) return 'invisible';
  if (alphaMode === 'mask' && alpha < alphaCutoff) return 'invisible';
  const emission = material.emissive ? Math.max(...material.emissive) : emissiveTexture ? 1 : 0;
  if (emission > DARK && !(emissiveTexture && summaries.get(emissiveTexture.image)?.black)) {
    return undefined;
  }
  if (isShiny(material)) return undefined;
  const brightness = Math.max(color[0], color[1], color[2]) * vertices.brightness;
  return brightness <= DARK || summary?.black ? 'black' : undefined;
}

/** Whether any primitive covers anything. Nearly always the first does. */
function hasExtent({ positions: p, indices, topology = 'triangles' }: Mesh): boolean {
  const corners = indices?.length ?? p.length / 3;
  if (topology !== 'triangles') return corners > 0 && p.some(Number.isFinite);
  for (let i = 0; i < corners; i += 3) {
    const [a, b, c] = [i, i + 1, i + 2].map((corner) => 3 * (indices?.[corner] ?? corner));
    for (let u = 0; u < 3; u++) {
      const v = (u + 1) % 3;
      const area =
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) -
        (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      if (area !== 0 && Number.isFinite(area)) return true;
    }
  }
  return false;
}

function hasScale({ matrix }: Instance): boolean {
  return matrix.some((value, i) => i < 12 && value !== 0);
}

export function reviewVisibility(
  { meshes, materials = [], instances }: Scene,
  summaries: ImageSummaries,
): string[] {
  const placed = instances && new Set(instances.filter(hasScale).map(({ mesh }) => mesh));
  const drawn = meshes.filter((mesh, i) => (placed?.has(i) ?? true) && hasExtent(mesh));
  if (drawn.length === 0) return ['The model has nothing to draw.'];

  const faults = drawn.map((mesh) => fault(mesh, materials[mesh.material ?? -1] ?? {}, summaries));
  return (['invisible', 'black'] as const).flatMap((kind) => {
    const faulty = drawn.filter((_, i) => faults[i] === kind);
    if (faulty.length === 0) return [];
    const cause = kind === 'black' ? 'black' : 'transparent';
    if (faulty.length === drawn.length) {
      return `The whole model is ${kind}: the file makes its colours or textures ${cause}.`;
    }
    const names = new Set(
      faulty.map(({ material }) =>
        material === undefined ? 'no material' : `material ${material}`,
      ),
    );
    return `Part of the model is ${kind}, as the file asks: meshes with ${listBriefly([...names])}.`;
  });
}
