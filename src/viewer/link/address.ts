// Keeps the address bar true to the picture.
import { computed } from '@preact/signals-core';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { writeLink } from './write.ts';

/** Browsers limit how often the address may change. */
const QUIET_MILLISECONDS = 300;

/** The query string of the link to the picture. */
export const query = computed(() => {
  const [content, lighting] = [state.content.value, state.lighting.value];
  const environment = state.environment.value?.url;
  // The light at the eye goes without saying only where nothing suggests another.
  const isPlain = lighting === 'eye' && content?.look.lighting !== 'physical' && !environment;
  const implied = { up: state.up.value, lighting: isPlain ? undefined : lighting };
  return writeLink(content?.source, { ...state.settings.value, ...implied }, environment);
});

/** The address stays as it was typed until something changes, so that a reload tries it again. */
export function followInAddress(): void {
  let written: string | undefined;
  let timer: number | undefined;
  const write = (): void => {
    if (query.value === written) return;
    written = query.value;
    const mode = new URLSearchParams(location.search).get('mode');
    const kept = mode === 'benchmark' || mode === 'live' ? `&mode=${mode}` : '';
    history.replaceState(null, '', written + kept);
  };
  watch([query, state.content], () => {
    if (!state.content.value) return;
    written ??= query.value;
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
