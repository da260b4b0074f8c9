// tools/decoders-plugin.ts makes these modules.
declare module 'virtual:draco' {
  export function create(options: object): Promise<unknown>;
  export const gzippedWasm: string;
}

declare module 'virtual:basis' {
  export * from 'virtual:draco';
}
