import { describeEnvironment } from '../../benchmark/device.ts';
import { toCsv, toJson } from '../../benchmark/export.ts';
import { toMarkdown } from '../../benchmark/markdown.ts';
import { readSavedReport } from '../../benchmark/saved.ts';
import type { SavedReport } from '../../benchmark/sections.ts';
import { describeAdapter } from '../../benchmark/tables.ts';
import type { FrameSize, Report } from '../../benchmark/types.ts';
import { download } from '../export/files.ts';
import type { Exhibit } from '../scenes/types.ts';
import { element } from '../ui/dom.ts';
import { Chart } from './chart.ts';
import markup from './dialog.html?raw';
import { fullQueue, modelQueue, type Queue, sweepQueue } from './queues.ts';
import { showResults } from './results.ts';
import { runQueue } from './runs.ts';
import './style.css';

const SHORT_RUN_SIZE = '640×360';

type State = 'idle' | 'running' | 'done' | 'cancelled' | 'error';

function setState(state: State, status: string): void {
  element('benchmark').dataset.state = state;
  element('benchmark-status').textContent = status;
  element('benchmark-running').hidden = state !== 'running';
  element<HTMLFieldSetElement>('benchmark-start').disabled = state === 'running';
}

/** Says how loading or copying went, which may happen during a run. */
function tell(text: string, failed = false): void {
  element('benchmark-message').textContent = text;
  element('benchmark-message').classList.toggle('invalid', failed);
}

const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

function showProgress(fraction: number, step: string): void {
  setState('running', step);
  element<HTMLProgressElement>('benchmark-progress').value = fraction;
}

function chosenSize(): FrameSize {
  const [width, height] = element<HTMLSelectElement>('benchmark-size').value.split('×').map(Number);
  return { width, height };
}

function onClick(id: string, listener: () => unknown): void {
  element(`benchmark-${id}`).addEventListener('click', listener);
}

/** Adds the benchmark to the page, closed. Closing it cancels a run and keeps the results. */
export function createBenchmarkDialog(
  adapter: GPUAdapterInfo,
  openExhibit: () => Exhibit | undefined,
  startLive: () => unknown,
): HTMLDialogElement {
  const dialog = Object.assign(document.createElement('dialog'), {
    id: 'benchmark',
    className: 'panel',
    innerHTML: markup,
  });
  dialog.setAttribute('aria-labelledby', 'benchmark-title');
  document.body.append(dialog);

  const report: Report = { environment: describeEnvironment(adapter), workloads: [], sweep: [] };
  const short = report.environment.software;
  const chart = new Chart(element('benchmark-chart'));
  let running: AbortController | undefined;
  let saved: SavedReport | undefined;

  function showReport(): void {
    showResults(report, saved);
    chart.show(report.sweep);
  }

  async function run(queue: Queue): Promise<void> {
    const { signal } = (running = new AbortController());
    for (const { part } of queue) {
      if (part === 'workloads' || part === 'sweep') report[part] = [];
      else delete report[part];
    }
    showReport();
    tell('');
    showProgress(0, 'Starting…');
    element('benchmark-cancel').focus();
    try {
      const results = runQueue(queue, { short, signal, onProgress: showProgress });
      for await (const [part, result] of results) {
        if (part === 'headline') Object.assign(report, result);
        else if (part === 'workShapes') report.workShapes?.push(result);
        else if (part === 'crowd') report.crowd = result;
        else report[part].push(result);
        showReport();
      }
      setState('done', '');
    } catch (error) {
      if (signal.aborted) setState('cancelled', 'Cancelled.');
      else setState('error', `The run failed: ${messageOf(error)}`);
    }
  }

  /** A bad file leaves the saved result that was there. */
  async function load(file: File): Promise<void> {
    try {
      saved = { fileName: file.name, report: await readSavedReport(file) };
      tell('');
      showReport();
    } catch (error) {
      tell(`${file.name} could not be loaded. ${messageOf(error)}`, true);
    }
  }

  async function copy(): Promise<void> {
    const markdown = toMarkdown(report, saved);
    try {
      await navigator.clipboard.writeText(markdown);
      tell('Copied.');
    } catch {
      download('rastrum-benchmark.md', 'text/markdown', markdown);
      tell('The browser refused the clipboard, so the Markdown was saved as a file.');
    }
  }

  element('benchmark-adapter').textContent =
    `Adapter: ${describeAdapter(report.environment)}.${short ? ' It gets a shorter run.' : ''}`;
  if (short) element<HTMLSelectElement>('benchmark-size').value = SHORT_RUN_SIZE;
  setState('idle', '');

  onClick('run', () => run(fullQueue(chosenSize(), short)));
  onClick('live', startLive);
  onClick('sweep', () => run(sweepQueue(chosenSize(), short)));
  onClick('model', () => {
    const exhibit = openExhibit();
    return exhibit
      ? run(modelQueue(chosenSize(), exhibit))
      : setState('error', 'No model is open yet.');
  });
  onClick('cancel', () => running?.abort());
  onClick('close', () => dialog.close());
  const picker = element<HTMLInputElement>('benchmark-picker');
  picker.addEventListener('change', () => {
    if (picker.files?.length) void load(picker.files[0]);
    // Otherwise choosing the same file again is no change.
    picker.value = '';
  });
  onClick('load', () => picker.click());
  onClick('forget', () => {
    saved = undefined;
    showReport();
    element('benchmark-load').focus();
  });
  onClick('copy', copy);
  onClick('json', () => download('rastrum-benchmark.json', 'application/json', toJson(report)));
  onClick('csv', () => download('rastrum-benchmark.csv', 'text/csv', toCsv(report)));
  dialog.addEventListener('close', () => running?.abort());
  return dialog;
}
