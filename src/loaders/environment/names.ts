const RADIANCE_FILE = /^(?!\._).*\.(hdr|rgbe)(\.gz)?$/i;

/** Whether a name or path ends in `.hdr` or `.rgbe`, with or without `.gz`. */
export function isEnvironmentFile(name: string): boolean {
  return RADIANCE_FILE.test(name.split(/[/\\]/).at(-1)!);
}
