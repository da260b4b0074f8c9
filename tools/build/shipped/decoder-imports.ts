// Imports the built decoders by URL, so that the user's bundler copies them as assets and the
// worker stays one file. library.config.ts defines the URLs.
import type { DecoderImports } from '../../../src/loaders/decoders/decoder-imports.ts';

declare const DRACO_URL: URL;
declare const BASIS_URL: URL;
declare const MESHOPT_URL: URL;

export const decoderImports: DecoderImports = {
  draco: () => import(/* @vite-ignore */ /* webpackIgnore: true */ DRACO_URL.href),
  basis: () => import(/* @vite-ignore */ /* webpackIgnore: true */ BASIS_URL.href),
  meshopt: () => import(/* @vite-ignore */ /* webpackIgnore: true */ MESHOPT_URL.href),
};
