// The page around the picture, as a function of the state. Its order is the order of the focus.
import { effect } from '@preact/signals-core';
import { html, render } from 'lit-html';
import { openBenchmark } from './benchmark-dialog/open.ts';
import { compass } from './navigation/compass.ts';
import { frameModel } from './navigation/moves.ts';
import { cancelOpening, open } from './opener.ts';
import { cameraBar } from './photographs/bar.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from './scenes/index.ts';
import { canvas } from './stage.ts';
import * as state from './state.ts';
import { element, type Markup } from './ui/dom.ts';
import { createFigures } from './ui/figures.ts';
import { statusNotices } from './ui/status.ts';
import { sidePanel, toolButtons } from './ui/tools.ts';
import { button, options, valueOf } from './ui/widgets.ts';
import { createCards, divider } from './views/sides.ts';

const SCENES = Object.entries(BUILT_IN_SCENES).map(([key, { title }]) => [key, title] as const);

/** Empty for a file. */
function sceneKey(): string {
  const content = state.content.value;
  if (!content) return DEFAULT_SCENE;
  return content.source && 'scene' in content.source ? content.source.scene : '';
}

function modelName(): string | undefined {
  const content = state.content.value;
  return content && (BUILT_IN_SCENES[sceneKey()]?.title ?? content.exhibit.name);
}

function caption(): string | undefined {
  // The first picture speaks for itself, and over a photograph the words would be in the way.
  if (sceneKey() === DEFAULT_SCENE || state.through.value) return undefined;
  if (!state.origin.value.some(Boolean)) return state.content.value?.description;
  return `Coordinates are relative to (${state.origin.value.join(', ')}) in the file.`;
}

function header(): Markup {
  return html`<header>
    <div class="panel title">
      <h1>Rastrum</h1>
      <div class="scenes needs-gpu">
        <span id="model-name">${modelName()}</span>
        <select id="scenes" aria-label="Built-in scene" title="Built-in scenes"
          @change=${(event: Event) => open({ scene: valueOf(event) })}>
          ${options(SCENES, sceneKey(), 'Your file')}
        </select>
      </div>
    </div>
    <div class="panel needs-gpu">
      <button id="open" type="button">Open…</button>
      ${button('Frame', frameModel, { id: 'reset', title: 'Frame the model (F)', class: '' })}
      <button type="button" popovertarget="help" aria-label="Help">?</button>
    </div>
  </header>`;
}

export function showViewer(): void {
  const [cards, figures] = [createCards(), createFigures()];
  const page = (): Markup => html`
    <div id="marks" class="layer needs-gpu">${divider()} </div>
    ${header()} ${compass()}
    <div class="notices">
      <p id="walking" class="panel note needs-gpu" role="status" ?hidden=${!state.walking.value}>
        <kbd>W A S D</kbd> walk, <kbd>Q</kbd> sinks, <kbd>E</kbd> rises and <kbd>Shift</kbd> runs.
        Drag to look around. <kbd>Esc</kbd> ends the walk.
      </p>
      ${cameraBar()}
      <p id="caption" class="panel note needs-gpu">${caption()}</p>
      <p id="too-many-layers" class="panel note needs-gpu" role="status">${figures.layers.value}</p>
      ${statusNotices(cancelOpening)}
    </div>
    <footer class="needs-gpu">
      <div id="cards">${cards()}</div>
      <p id="statistics" class="panel note">${figures.line.value}</p>
      <nav id="tools" class="panel" aria-label="Tools">
        ${toolButtons()} ${button('Benchmark', openBenchmark, { id: 'open-benchmark', class: '' })}
      </nav>
    </footer>
    ${sidePanel()}`;

  element('starting').remove();
  effect(() => {
    const { body } = document;
    render(page(), body, { renderBefore: element('help') });
    document.title = modelName() ? `${modelName()} · Rastrum` : 'Rastrum';
    body.dataset.state = state.status.value.phase;
    body.classList.toggle('unavailable', state.status.value.isFinal === true);
    body.classList.toggle('enlarged', state.content.value?.look.heightPixels !== undefined);
    body.style.setProperty('--divider', `${100 * state.settings.value.divider}%`);
    canvas.classList.toggle('picking', state.probing.value || !!state.measurement.value);
  });
}
