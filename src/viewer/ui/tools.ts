// The tools, whose code loads on first use: one at a time in the side panel.
import { batch } from '@preact/signals-core';
import { html } from 'lit-html';
import { Latest } from '../latest.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { element, type Markup, showIn } from './dom.ts';
import { showError } from './status.ts';
import { button } from './widgets.ts';

/** Starts a tool, which runs until `life` ends, and gives its panel as a function of the state. */
export type Tool = (life: AbortSignal) => () => Markup;

export const TOOLS = {
  Probe: { key: 'p', load: () => import('../probe/panel.ts') },
  Model: { key: 'm', load: () => import('../parts/panel.ts') },
  Camera: { key: 'c', load: () => import('../camera/panel.ts') },
  Light: { key: 'l', load: () => import('../light/panel.ts') },
  Options: { key: 'o', load: () => import('./options-panel.ts') },
  Save: { key: 'e', load: () => import('../export/panel.ts') },
} satisfies Record<string, { key: string; load(): Promise<{ start: Tool }> }>;
export type ToolName = keyof typeof TOOLS;
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[];

export function closeTool(): void {
  if (element('panel').contains(document.activeElement)) {
    element('tools').querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
  }
  batch(() => {
    state.tool.value = undefined;
    // The pin outlasts a look at another tool, but not the panel.
    state.update({ pin: undefined });
  });
}

export function toggleTool(name: ToolName): void {
  if (name === state.tool.value) closeTool();
  else state.tool.value = name;
}

export function bindTools(): void {
  const runs = new Latest();
  watch([state.tool], async () => {
    const [name, life] = [state.tool.value, runs.begin()];
    if (!name) return;
    try {
      const { start } = await TOOLS[name].load();
      if (!life.aborted) showIn(element('panel-body'), start(life), life);
    } catch (error) {
      showError(`${name} could not be opened`, error);
    }
  });
}

export function toolButtons(): Markup {
  return TOOL_NAMES.map(
    (name) => html`<button type="button" title="${name} (${TOOLS[name].key.toUpperCase()})"
      aria-controls="panel" aria-expanded=${name === state.tool.value}
      @click=${() => toggleTool(name)}>${name}</button>`,
  );
}

export function sidePanel(): Markup {
  return html`<aside id="panel" class="panel needs-gpu" aria-labelledby="panel-title"
    ?hidden=${!state.tool.value}>
    <h2 id="panel-title">${state.tool.value}</h2>
    ${button('×', closeTool, { id: 'panel-close', class: '', label: 'Close the panel' })}
    <div id="panel-body"></div>
  </aside>`;
}
