import { describeEnvironment } from '../../benchmark/device.ts';
import { toCsv, toJson } from '../../benchmark/export.ts';
import { describeAdapter } from '../../benchmark/tables.ts';
import type { FrameSize, Report } from '../../benchmark/types.ts';
import { download } from '../export/files.ts';
import type { Exhibit } from '../scenes/types.ts';
import { element } from '../ui/dom.ts';
import { Chart } from './chart.ts';
import markup from './dialog.html?raw';
import { showResults } from './results.ts';
import { modelQueue, type Queue, runQueue, sweepQueue } from './runs.ts';
import './style.css';

const SHORT_RUN_SIZE = '640×360';

type State = 'idle' | 'running' | 'done' | 'cancelled' | 'error';

function setState(state: State, status: string): void {
  element('benchmark').dataset.state = state;
  element('benchmark-status').textContent = status;
  element('benchmark-running').hidden = state !== 'running';
  element<HTMLFieldSetElement>('benchmark-start').disabled = state === 'running';
}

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

  function showReport(): void {
    showResults(report);
    chart.show(report.sweep);
  }

  async function run(part: 'workloads' | 'sweep', queue: Queue): Promise<void> {
    const { signal } = (running = new AbortController());
    report[part] = [];
    showReport();
    showProgress(0, 'Starting…');
    element('benchmark-cancel').focus();
    try {
      for await (const result of runQueue(queue, { short, signal, onProgress: showProgress })) {
        report[part].push(result);
        showReport();
      }
      setState('done', '');
    } catch (error) {
      if (signal.aborted) setState('cancelled', 'Cancelled.');
      else setState('error', `The run failed: ${error instanceof Error ? error.message : error}`);
    }
  }

  element('benchmark-adapter').textContent =
    `Adapter: ${describeAdapter(report.environment)}.${short ? ' It gets a shorter run.' : ''}`;
  if (short) element<HTMLSelectElement>('benchmark-size').value = SHORT_RUN_SIZE;
  setState('idle', '');

  onClick('sweep', () => run('sweep', sweepQueue(chosenSize(), short)));
  onClick('model', () => {
    const exhibit = openExhibit();
    return exhibit
      ? run('workloads', modelQueue(chosenSize(), exhibit))
      : setState('error', 'No model is open yet.');
  });
  onClick('cancel', () => running?.abort());
  onClick('close', () => dialog.close());
  onClick('json', () => download('rastrum-benchmark.json', 'application/json', toJson(report)));
  onClick('csv', () => download('rastrum-benchmark.csv', 'text/csv', toCsv(report)));
  dialog.addEventListener('close', () => running?.abort());
  return dialog;
}
