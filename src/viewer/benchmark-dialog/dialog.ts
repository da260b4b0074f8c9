// The benchmark's dialog: its buttons, a run's progress, and the results.
import './style.css';
import { computed, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { messageOf } from '../../errors.ts';
import { describeEnvironment } from '../../benchmark/device.ts';
import { toCsv, toJson } from '../../benchmark/export.ts';
import { toMarkdown } from '../../benchmark/markdown.ts';
import { readSavedReport } from '../../benchmark/saved.ts';
import type { SavedReport } from '../../benchmark/sections.ts';
import { describeAdapter } from '../../benchmark/tables.ts';
import { allResults, type FrameSize, type Report } from '../../benchmark/types.ts';
import { download } from '../export/files.ts';
import { Latest } from '../latest.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { element, type Markup, showIn } from '../ui/dom.ts';
import { button, inputOf, valueOf } from '../ui/widgets.ts';
import { Chart } from './chart.ts';
import { fullQueue, modelQueue, type Queue, sweepQueue } from './queues.ts';
import { details, verdicts } from './results.ts';
import { runQueue, withFinding, withoutResultsOf } from './runs.ts';

const SIZES = ['320×180', '640×360', '1280×720', '1920×1080', '2560×1440', '3840×2160'];

interface Progress {
  phase: 'idle' | 'running' | 'done' | 'cancelled' | 'error';
  text?: string;
  fraction?: number;
}

const action = (id: string, text: string, onClick: () => unknown, hidden = false): Markup =>
  button(text, onClick, { id: `benchmark-${id}`, class: '', hidden });

/** Adds the benchmark to the page, closed. Closing it cancels a run and keeps the results. */
export function createBenchmarkDialog(startLive: () => unknown): HTMLDialogElement {
  const environment = describeEnvironment(state.rasterizer.value!.device.adapterInfo);
  const short = environment.software;
  const runs = new Latest();
  const report = signal<Report>({ environment, workloads: [], sweep: [] });
  const saved = signal<SavedReport>();
  const progress = signal<Progress>({ phase: 'idle' });
  /** How loading or copying went, which may happen during a run. */
  const message = signal<{ text?: string; failed?: boolean }>({});
  let size = short ? '640×360' : '1280×720';

  function chosenSize(): FrameSize {
    const [width, height] = size.split('×').map(Number);
    return { width, height };
  }

  async function run(queue: Queue): Promise<void> {
    const life = runs.begin();
    const onProgress = (fraction: number, text: string): void => {
      progress.value = { phase: 'running', text, fraction };
    };
    report.value = withoutResultsOf(queue, report.value);
    message.value = {};
    onProgress(0, 'Starting…');
    element('benchmark-cancel').focus();
    try {
      for await (const finding of runQueue(queue, { short, signal: life, onProgress })) {
        report.value = withFinding(report.value, finding);
      }
      progress.value = { phase: 'done' };
    } catch (error) {
      progress.value = life.aborted
        ? { phase: 'cancelled', text: 'Cancelled.' }
        : { phase: 'error', text: `The run failed: ${messageOf(error)}` };
    }
  }

  function runModel(): void {
    if (state.exhibit.value) void run(modelQueue(chosenSize(), state.exhibit.value));
    else progress.value = { phase: 'error', text: 'No model is open yet.' };
  }

  /** A bad file leaves the saved result that was there. */
  async function load(event: Event): Promise<void> {
    const [file] = inputOf(event).files ?? [];
    // Otherwise choosing the same file again is no change.
    inputOf(event).value = '';
    if (!file) return;
    try {
      saved.value = { fileName: file.name, report: await readSavedReport(file) };
      message.value = {};
    } catch (error) {
      const text = `${file.name} could not be loaded. ${messageOf(error)}`;
      message.value = { text, failed: true };
    }
  }

  function forget(): void {
    saved.value = undefined;
    element('benchmark-load').focus();
  }

  async function copy(): Promise<void> {
    const markdown = toMarkdown(report.value, saved.value);
    try {
      await navigator.clipboard.writeText(markdown);
      message.value = { text: 'Copied.' };
    } catch {
      download('rastrum-benchmark.md', 'text/markdown', markdown);
      const text = 'The browser refused the clipboard, so the Markdown was saved as a file.';
      message.value = { text };
    }
  }

  const saveJson = (): void =>
    download('rastrum-benchmark.json', 'application/json', toJson(report.value));
  const saveCsv = (): void => download('rastrum-benchmark.csv', 'text/csv', toCsv(report.value));
  const close = (): void => element<HTMLDialogElement>('benchmark').close();

  showIn(document.body, () => {
    const { phase, text, fraction = 0 } = progress.value;
    const isEmpty = allResults(report.value).length === 0;
    const adapter = `${describeAdapter(environment)}.${short ? ' It gets a shorter run.' : ''}`;
    return html`<dialog id="benchmark" class="panel" aria-labelledby="benchmark-title"
      data-state=${phase} @close=${() => runs.cancel()}>
      <div class="benchmark-row">
        <h2 id="benchmark-title">Benchmark</h2>
        ${button('×', close, { id: 'benchmark-close', class: '', label: 'Close' })}
      </div>
      <p class="benchmark-note">
        Rastrum and the browser’s render pipeline take turns to draw the same frames. Keep this tab
        in front.
      </p>
      <p id="benchmark-adapter">Adapter: ${adapter}</p>
      <fieldset id="benchmark-start" class="benchmark-row" aria-label="Start a run"
        ?disabled=${phase === 'running'}>
        <button id="benchmark-run" type="button" autofocus
          @click=${() => run(fullQueue(chosenSize(), short))}>Run benchmark</button>
        <select id="benchmark-size" aria-label="Frame size"
          @change=${(event: Event) => (size = valueOf(event))}>
          ${SIZES.map((each) => html`<option .selected=${each === size}>${each}</option>`)}
        </select>
        ${action('live', 'Live mode', startLive)}
        ${action('sweep', 'Run triangle sizes', () => run(sweepQueue(chosenSize(), short)))}
        ${action('model', 'Run the open model', runModel)}
      </fieldset>
      <div id="benchmark-running" class="benchmark-row" ?hidden=${phase !== 'running'}>
        <progress id="benchmark-progress" aria-labelledby="benchmark-status" value=${fraction}>
        </progress>
        ${action('cancel', 'Cancel', () => runs.cancel())}
      </div>
      <p id="benchmark-status" role="status">${text}</p>
      ${verdicts(report.value)}
      <div class="benchmark-row">
        <div id="benchmark-export" ?hidden=${isEmpty && !report.value.workShapes}>
          ${action('copy', 'Copy as Markdown', copy)} ${action('json', 'Export JSON', saveJson)}
          ${action('csv', 'Export CSV', saveCsv, isEmpty)}
        </div>
        ${action('load', 'Load a saved result…', () => element('benchmark-picker').click())}
        ${action('forget', 'Remove the saved result', forget, !saved.value)}
        <input id="benchmark-picker" type="file" accept=".json,application/json" hidden
          @change=${load} />
      </div>
      <p id="benchmark-message" role="status"
        class=${message.value.failed ? 'invalid' : ''}>${message.value.text}</p>
      ${details(report.value, saved.value)}
    </dialog>`;
  });

  const [chart, sweep] = [
    new Chart(element('benchmark-chart')),
    computed(() => report.value.sweep),
  ];
  watch([sweep], () => chart.show(sweep.value));
  return element('benchmark');
}
