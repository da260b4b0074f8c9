// Keeps the address bar true to the picture.
import type { Viewer } from '../viewer.ts';
import { writeLink } from './write.ts';

/** Browsers limit how often the address may change. */
const QUIET_MILLISECONDS = 300;

export function linkTo({ content, settings, up, lighting, environment }: Viewer): URL {
  // The light at the eye goes without saying only where nothing suggests another.
  const isPlain = lighting === 'eye' && content?.look.lighting !== 'physical' && !environment?.url;
  const stored = { ...settings, up, lighting: isPlain ? undefined : lighting };
  return new URL(writeLink(content?.source, stored, environment?.url), location.href);
}

/** The address stays as it was typed until something changes, so that a reload tries it again. */
export function followInAddress(viewer: Viewer): void {
  let written: string | undefined;
  let timer: number | undefined;
  const write = (): void => {
    const url = linkTo(viewer);
    if (url.href === written) return;
    written = url.href;
    const mode = new URLSearchParams(location.search).get('mode');
    if (mode === 'benchmark' || mode === 'live') url.search += `&mode=${mode}`;
    history.replaceState(null, '', url);
  };
  viewer.changed.subscribe(() => {
    if (!viewer.content) return;
    written ??= linkTo(viewer).href;
    clearTimeout(timer);
    timer = window.setTimeout(write, QUIET_MILLISECONDS);
  });
}

/** No `value` removes the parameter. */
export function writeAddress(name: 'mode' | 'model' | 'environment', value?: string): void {
  const url = new URL(location.href);
  if (value === undefined) url.searchParams.delete(name);
  else url.searchParams.set(name, value);
  history.replaceState(null, '', url);
}
