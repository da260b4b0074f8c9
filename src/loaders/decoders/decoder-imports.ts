// The package's worker has tools/build/shipped/decoder-imports.ts in place of this file.

export interface DecoderImports {
  draco(): Promise<typeof import('virtual:draco')>;
  basis(): Promise<typeof import('virtual:basis')>;
  meshopt(): Promise<typeof import('meshoptimizer/decoder')>;
}

export const decoderImports: DecoderImports = {
  draco: () => import('virtual:draco'),
  basis: () => import('virtual:basis'),
  meshopt: () => import('meshoptimizer/decoder'),
};
