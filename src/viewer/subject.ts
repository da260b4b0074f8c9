// What is open: a built-in scene or a model.
import type { Material, Scene, Texture } from 'rastrum';
import type { LoadOptions, Model } from 'rastrum/loaders';
import type { LinkedSource } from './link/read.ts';
import { BUILT_IN_SCENES, type Look } from './scenes/index.ts';
import type { Settings } from './settings.ts';
import { type Stage, stageModel } from './stage.ts';

export type Source = LinkedSource | File[];

export interface Subject {
  stage: Stage;
  look: Look;
  /** Absent for files, to which no link leads. */
  source?: LinkedSource;
  /** One sentence on what to look for. */
  description?: string;
  file?: Model;
}

const MAX_ANISOTROPY = 16;

export async function loadSubject(source: Source, options?: LoadOptions): Promise<Subject> {
  if ('scene' in source) {
    const { create, look, description } = BUILT_IN_SCENES[source.scene];
    return { stage: await create(), look, source, description };
  }
  // The first picture does not wait for the loaders.
  const { loadModel } = await import('rastrum/loaders');
  const linked = 'model' in source;
  const file = await loadModel(linked ? source.model : source, options);
  const stage = stageModel(file.name, file.scene);
  return { stage, look: {}, source: linked ? source : undefined, file };
}

/** Whether the format leaves open which side of a triangle is its front. */
export function hasNoWinding({ file }: Subject): boolean {
  return file !== undefined && file.format !== 'gltf';
}

/** The stage with the materials that the settings ask for. */
export function dress(subject: Subject, { twoSided, anisotropic }: Settings): Stage {
  const filtered = (texture?: Texture): Texture | undefined =>
    texture && anisotropic ? { ...texture, anisotropy: MAX_ANISOTROPY } : texture;
  const adapt = (material: Material): Material => ({
    ...material,
    doubleSided: hasNoWinding(subject) && !twoSided ? false : material.doubleSided,
    texture: filtered(material.texture),
    emissiveTexture: filtered(material.emissiveTexture),
  });
  const { stage } = subject;
  const scene: Scene = { ...stage.scene, materials: stage.scene.materials?.map(adapt) };
  return { ...stage, scene };
}
