import type { Plugin } from 'vite';
import glsl from 'vite-plugin-glsl';

export function wgsl(): Promise<Plugin> {
  return glsl({ include: '**/*.wgsl' });
}
