import type { BuiltInScene } from './types.ts';

export type { BuiltInScene, Look, Overlay, ViewOptions } from './types.ts';

export const DEFAULT_SCENE = 'showcase';

export const BUILT_IN_SCENES: Record<string, BuiltInScene> = {
  showcase: {
    title: 'Showcase',
    description: 'Three textured objects on a floor that runs to the horizon.',
    create: async () => (await import('./showcase.ts')).createShowcase(),
    look: {},
  },
};
