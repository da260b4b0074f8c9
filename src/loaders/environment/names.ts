const RADIANCE_FILE = /^(?!\._).*\.(hdr|rgbe)(\.gz)?$/i;

/** Whether a name or path is that of a Radiance picture. */
export function isEnvironmentFile(name: string): boolean {
  return RADIANCE_FILE.test(name.split(/[/\\]/).at(-1)!);
}
