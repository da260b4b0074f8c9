import { median, range } from 'd3-array';
import uPlot from 'uplot';
import { create, cssColor } from '../ui/dom.ts';
import { groupStages, STAGE_GROUPS } from './figures.ts';
import 'uplot/dist/uPlot.min.css';

const SHOWN_FRAMES = 120;
/** The legend gives a median, or its digits would flicker. */
const LEGEND_FRAMES = 15;

/** Frame and stage times of the last frames, the newest at the right. */
export class Graph {
  readonly #plot: uPlot;
  readonly #resizes: ResizeObserver;
  readonly #values: HTMLElement[];
  /** For each frame, its time and then those of the groups. */
  #framesMs: number[][] = [];

  constructor(container: HTMLElement, legend: HTMLElement) {
    const lines = [{ label: 'Frame', color: cssColor('--text') }, ...STAGE_GROUPS];
    this.#values = lines.map(({ label, color }) => {
      const [name, value] = [create('dt', {}, label), create('dd', {})];
      name.style.color = color;
      legend.append(create('div', {}, name, value));
      return value;
    });
    const size = (): { width: number; height: number } => ({
      width: container.clientWidth,
      height: container.clientHeight,
    });
    const options: uPlot.Options = {
      ...size(),
      padding: [8, 0, 8, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, first) => [Math.min(first, -LEGEND_FRAMES), 0] },
        y: { range: (_, __, max) => [0, 1.1 * max || 1] },
      },
      axes: [
        { show: false },
        {
          size: 58,
          space: 24,
          stroke: cssColor('--muted'),
          grid: { stroke: cssColor('--line'), width: 1 },
          ticks: { show: false },
          values: (_, splits) => splits.map((ms) => `${ms} ms`),
        },
      ],
      series: [
        {},
        ...lines.map(({ color }) => ({ stroke: color, width: 1.5, points: { show: false } })),
      ],
    };
    this.#plot = new uPlot(options, [[], ...lines.map(() => [])], container);
    this.#resizes = new ResizeObserver(() => this.#plot.setSize(size()));
    this.#resizes.observe(container);
    this.#show();
  }

  add(frameMs: number, stageMs: Record<string, number>): void {
    this.#framesMs = [...this.#framesMs, [frameMs, ...groupStages(stageMs)]].slice(-SHOWN_FRAMES);
    this.#show();
  }

  clear(): void {
    this.#framesMs = [];
    this.#show();
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.#plot.destroy();
  }

  #show(): void {
    const lines = this.#values.map((_, i) => this.#framesMs.map((times) => times[i]));
    this.#plot.setData([range(1 - this.#framesMs.length, 1), ...lines]);
    this.#values.forEach((value, i) => {
      const ms = median(lines[i].slice(-LEGEND_FRAMES));
      value.textContent =
        ms === undefined ? '–' : `${ms.toFixed(ms < 10 ? 2 : ms < 100 ? 1 : 0)} ms`;
    });
  }
}
