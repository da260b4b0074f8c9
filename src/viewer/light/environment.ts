import type { OpenEnvironment } from './settings.ts';

/** A dropped file, or a URL. */
export type EnvironmentSource = File | string;

export function environmentName(source: EnvironmentSource): string {
  return typeof source === 'string'
    ? source.replace(/[?#].*/s, '').replace(/.*\//s, '')
    : source.name;
}

export async function openEnvironment(
  source: EnvironmentSource,
  signal: AbortSignal,
): Promise<OpenEnvironment> {
  const { loadEnvironment } = await import('rastrum/loaders');
  const image = await loadEnvironment(source, { signal });
  signal.throwIfAborted();
  const url = typeof source === 'string' ? source : undefined;
  return { name: environmentName(source), url, image };
}
