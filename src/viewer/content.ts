// What is open: a built-in scene or a model.
import type { LoadOptions, Model } from 'rastrum/loaders';
import { ownLighting } from '../loaders/own-lighting.ts';
import type { LinkedSource } from './link/read.ts';
import { sceneBounds } from '../scene/bounds.ts';
import { DEFAULT_DIRECTION } from '../scene/framing.ts';
import { AXES } from './navigation/axes.ts';
import { BUILT_IN_SCENES, type Look } from './scenes/index.ts';
import type { Exhibit } from './scenes/types.ts';

export type Source = LinkedSource | File[];

export interface Content {
  exhibit: Exhibit;
  look: Look;
  /** Absent for files, to which no link leads. */
  source?: LinkedSource;
  /** One sentence on what to look for. */
  description?: string;
  file?: Model;
}

function exhibitModel({ name, scene, format }: Model): Exhibit {
  // STL names no up axis, but CAD programs and printers agree on z.
  const direction = { ...DEFAULT_DIRECTION, up: format === 'stl' ? AXES.z : AXES.y };
  const subject = sceneBounds(scene, { outliers: false });
  const hasCloud = scene.meshes.some(({ topology }) => topology === 'points');
  return { name, scene, subject, backdrop: hasCloud ? [sceneBounds(scene)] : [], direction };
}

export async function loadContent(source: Source, options?: LoadOptions): Promise<Content> {
  if ('scene' in source) {
    const { create, look, description } = BUILT_IN_SCENES[source.scene];
    return { exhibit: await create(), look, source, description };
  }
  // The first picture does not wait for the loaders.
  const { loadModel } = await import('rastrum/loaders');
  const linked = 'model' in source;
  const file = await loadModel(linked ? source.model : source, options);
  const exhibit = exhibitModel(file);
  return {
    exhibit,
    look: { lighting: ownLighting(file) },
    source: linked ? source : undefined,
    file,
  };
}
