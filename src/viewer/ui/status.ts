// What the page says about its own work: progress, warnings and errors.
import { html, nothing } from 'lit-html';
import { RastrumError } from 'rastrum';
import { messageOf } from '../../errors.ts';
import * as state from '../state.ts';
import type { Markup } from './dom.ts';
import { button } from './widgets.ts';

export interface Status {
  phase: 'loading' | 'ready' | 'error';
  title: string;
  /** Without any, there is no message. */
  lines: readonly string[];
  /** Of the loading. Without it, the bar only shows that work goes on. */
  fraction?: number;
  /** Nothing can be drawn any more: the message stays, and the controls go. */
  isFinal?: boolean;
}

/** A shorter wait passes unnoticed, and a note for it would only flicker. */
const NOTICEABLE_MILLISECONDS = 200;
const PIPELINE_ADVICE =
  'The browser or the graphics driver rejected a shader. Updating them, or another browser, may help.';

function show(status: Status): void {
  if (!state.status.value.isFinal) state.status.value = status;
}

export function showLoading(title: string, fraction?: number): void {
  show({ phase: 'loading', title, lines: [], fraction });
}

export function showReady(warnings: readonly string[]): void {
  const title = warnings.length === 1 ? 'Opened with a warning' : 'Opened with warnings';
  show({ phase: 'ready', title, lines: warnings });
}

export function showError(title: string, error: unknown, ...advice: string[]): void {
  if (error instanceof RastrumError && error.code === 'pipeline-failed')
    advice.push(PIPELINE_ADVICE);
  show({ phase: 'error', title, lines: [messageOf(error), ...advice] });
}

export function showUnavailable(title: string, error: unknown, ...advice: string[]): void {
  showError(title, error, ...advice);
  show({ ...state.status.value, isFinal: true });
}

/** Awaits a compilation, with a note on the page if it takes long. */
export async function showingCompilation(compilation: Promise<unknown>): Promise<void> {
  let slow = false;
  const timer = setTimeout(() => {
    slow = true;
    state.slowCompilations.value++;
  }, NOTICEABLE_MILLISECONDS);
  try {
    await compilation;
  } finally {
    clearTimeout(timer);
    if (slow) state.slowCompilations.value--;
  }
}

export function statusNotices(onCancel: () => void): Markup {
  const { phase, title, lines, fraction } = state.status.value;
  const dismiss = { id: 'dismiss', class: 'needs-gpu', label: 'Dismiss' };
  return html`
    <p id="restarting" class="panel notice" role="status" ?hidden=${!state.restarting.value}>
      The GPU was lost. Starting again…
    </p>
    <p id="working" class="panel note needs-gpu" role="status"
      ?hidden=${state.slowCompilations.value === 0}>Compiling shaders…</p>
    <div id="progress" class="panel notice" role="status" ?hidden=${phase !== 'loading'}>
      <span id="progress-label">${phase === 'loading' ? title : ''}</span>
      <progress id="progress-bar" aria-labelledby="progress-label" value=${fraction ?? nothing}>
      </progress>
      ${button('Cancel', onCancel, { id: 'cancel' })}
    </div>
    <div id="message" class="panel notice" role="alert" ?hidden=${lines.length === 0}>
      <h2 id="message-title">${lines.length > 0 ? title : ''}</h2>
      ${button('×', () => showReady([]), dismiss)}
      <div id="message-lines">${lines.map((line) => html`<p>${line}</p>`)}</div>
    </div>`;
}
