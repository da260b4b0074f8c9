// The page's state and its words. Names and messages come from files, so they are only ever text.
import { RastrumError } from 'rastrum';
import { create, element } from './dom.ts';

/** A shorter wait passes unnoticed, and a note for it would only flicker. */
const NOTICEABLE_MILLISECONDS = 200;
const PIPELINE_ADVICE =
  'The browser or the graphics driver rejected a shader. Updating them, or another browser, may help.';

let slowCompilations = 0;

/** Work that ends after the GPU is gone must not replace the message that says so. */
function isUnavailable(): boolean {
  return document.body.classList.contains('unavailable');
}

function setState(state: 'loading' | 'ready' | 'error'): void {
  document.body.dataset.state = state;
  element('progress').hidden = state !== 'loading';
}

function showMessage(title: string, lines: readonly string[]): void {
  element('message-title').textContent = title;
  element('message-lines').replaceChildren(
    ...lines.map((textContent) => create('p', { textContent })),
  );
  element('message').hidden = lines.length === 0;
}

/** Without `fraction`, the bar only shows that work goes on. */
export function showLoading(label: string, fraction?: number): void {
  if (isUnavailable()) return;
  setState('loading');
  element('message').hidden = true;
  element('progress-label').textContent = label;
  if (fraction === undefined) element('progress-bar').removeAttribute('value');
  else element<HTMLProgressElement>('progress-bar').value = fraction;
}

export function showReady(warnings: readonly string[]): void {
  if (isUnavailable()) return;
  setState('ready');
  showMessage(warnings.length === 1 ? 'Opened with a warning' : 'Opened with warnings', warnings);
}

export function showError(title: string, error: unknown, ...advice: string[]): void {
  if (isUnavailable()) return;
  setState('error');
  if (error instanceof RastrumError && error.code === 'pipeline-failed')
    advice.push(PIPELINE_ADVICE);
  showMessage(title, [error instanceof Error ? error.message : String(error), ...advice]);
}

/** For when nothing can be drawn: the message stays, and the controls go. */
export function showUnavailable(title: string, error: unknown, ...advice: string[]): void {
  showError(title, error, ...advice);
  document.body.classList.add('unavailable');
}

export function bindDismiss(): void {
  element('dismiss').addEventListener('click', () => showReady([]));
}

/** Awaits a compilation, with a note on the page if it takes long. */
export async function showingCompilation(compilation: Promise<unknown>): Promise<void> {
  const count = (change: number): void => {
    slowCompilations += change;
    element('working').hidden = slowCompilations === 0;
  };
  let slow = false;
  const timer = setTimeout(() => {
    slow = true;
    count(1);
  }, NOTICEABLE_MILLISECONDS);
  try {
    await compilation;
  } finally {
    clearTimeout(timer);
    if (slow) count(-1);
  }
}

export function showRestarting(restarting: boolean): void {
  element('restarting').hidden = !restarting;
}
