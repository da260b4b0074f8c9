// The query string: ?model=<url>&view=<name>&mode=benchmark.
import type { View } from 'rastrum';
import { VIEW_NAMES } from './ui/view-switch.ts';

export interface Address {
  model?: string;
  view: View;
  benchmark: boolean;
  warnings: string[];
}

export function readAddress(): Address {
  const query = new URLSearchParams(location.search);
  const name = query.get('view') || 'shaded';
  const view = VIEW_NAMES.find((known) => known === name);
  const mode = query.get('mode');
  const warnings = view
    ? []
    : [`There is no view “${name}”. The views are ${VIEW_NAMES.join(', ')}.`];
  if (mode && mode !== 'benchmark') {
    warnings.push(`There is no mode “${mode}”. The only mode is benchmark.`);
  }
  return {
    model: query.get('model') || undefined,
    view: view ?? 'shaded',
    benchmark: mode === 'benchmark',
    warnings,
  };
}

/** Keeps the address true to the picture. No `value` removes the parameter. */
export function writeAddress(name: 'model' | 'view' | 'mode', value?: string): void {
  const url = new URL(location.href);
  if (value === undefined) url.searchParams.delete(name);
  else url.searchParams.set(name, value);
  history.replaceState(null, '', url);
}
