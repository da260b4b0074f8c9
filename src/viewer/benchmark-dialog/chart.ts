import uPlot from 'uplot';
import { crossoverPixels, sweepPoints } from '../../benchmark/statistics.ts';
import { formatNumber } from '../../benchmark/tables.ts';
import { OURS, PIPELINE, type WorkloadResult } from '../../benchmark/types.ts';
import { cssColor } from '../ui/dom.ts';
import 'uplot/dist/uPlot.min.css';

const HEIGHT_PIXELS = 300;
/** Wider than the sweep, so that its ends stand clear of the axes. */
const PIXELS_RANGE: uPlot.Range.MinMax = [0.07, 14_000];
const LOG_SCALE = 3;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });
const LINES = [
  { name: OURS, label: 'Rastrum', color: '--accent' },
  { name: PIPELINE, label: 'Render pipeline', color: '--muted' },
];

const legendValue = (_: uPlot, value: number | null): string =>
  value === null ? '–' : formatNumber(value);

/** An axis with a label at each power of ten. */
function logAxis(label: string): uPlot.Axis {
  const isDecade = (value: number): boolean =>
    Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
  const line = { stroke: cssColor('--line'), width: 1 };
  const filter = (_: uPlot, splits: number[]): (number | null)[] =>
    splits.map((value) => (isDecade(value) ? value : null));
  return {
    label,
    stroke: cssColor('--muted'),
    grid: { ...line, filter },
    ticks: line,
    filter,
    values: (_, splits) => splits.map((value) => (value === null ? '' : COMPACT.format(value))),
  };
}

function markCrossover(plot: uPlot, pixels: number): void {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(pixels, 'x', true);
  const side = x > bbox.left + bbox.width / 2 ? -1 : 1;
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = cssColor('--text');
  ctx.lineWidth = uPlot.pxRatio;
  ctx.setLineDash([4 * uPlot.pxRatio, 4 * uPlot.pxRatio]);
  ctx.beginPath();
  ctx.moveTo(x, bbox.top);
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.font = `${12 * uPlot.pxRatio}px system-ui, sans-serif`;
  ctx.textAlign = side > 0 ? 'left' : 'right';
  ctx.textBaseline = 'top';
  ctx.fillText('crossover', x + side * 6 * uPlot.pxRatio, bbox.top + 4 * uPlot.pxRatio);
  ctx.restore();
}

/** Throughput against triangle size, on log axes. */
export class Chart {
  readonly #container: HTMLElement;
  #plot?: uPlot;

  constructor(container: HTMLElement) {
    this.#container = container;
    new ResizeObserver(() => this.#plot?.setSize(this.#size())).observe(container);
  }

  show(sweep: readonly WorkloadResult[]): void {
    this.#plot?.destroy();
    this.#plot = undefined;
    if (sweep.length === 0) return;
    const crossover = crossoverPixels(sweepPoints(sweep));
    const rates = LINES.map(({ name }) =>
      sweep.map(
        ({ contenders }) =>
          contenders.find((each) => each.name === name)?.millionSubmittedPerSecond,
      ),
    );
    const lines = LINES.map(({ label, color }) => ({
      label,
      stroke: cssColor(color),
      width: 2,
      points: { show: true, fill: cssColor(color) },
      value: legendValue,
    }));
    const options: uPlot.Options = {
      ...this.#size(),
      scales: {
        x: { time: false, distr: LOG_SCALE, range: PIXELS_RANGE },
        y: { distr: LOG_SCALE },
      },
      axes: [logAxis('Pixels a triangle'), logAxis('M triangles submitted/s')],
      series: [{ label: 'Pixels', value: legendValue }, ...lines],
      cursor: { drag: { x: false } },
      hooks: { draw: crossover === undefined ? [] : [(plot) => markCrossover(plot, crossover)] },
    };
    const sizes = sweep.map(({ pixelsEach }) => pixelsEach);
    this.#plot = new uPlot(options, [sizes, ...rates], this.#container);
  }

  #size(): { width: number; height: number } {
    return { width: this.#container.clientWidth, height: HEIGHT_PIXELS };
  }
}
