import uPlot from 'uplot';
import { create, cssColor } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { alongAxis, type Curve } from './curves.ts';
import 'uplot/dist/uPlot.min.css';

const HEIGHT_PIXELS = 170;
const MARK_RADIUS_PIXELS = 4;
const LOG_STEPS = [1, 2, 5, 10];
const EVEN_STEPS = Array.from({ length: 32 }, (_, i) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${i - 16}`)),
).flat();

function axis(label: string, size: number, space: number): uPlot.Axis {
  const line = { stroke: cssColor('--line'), width: 1 };
  const font = '11px system-ui, sans-serif';
  return {
    label,
    size,
    space,
    font,
    labelFont: font,
    labelSize: 16,
    stroke: cssColor('--muted'),
    grid: line,
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => formatValue(value, 4)),
  };
}

/** A curve whose ends lie on y = x, with that line for comparison and one point marked. */
export class Plot {
  readonly #area = create('div', {});
  readonly #caption = create('figcaption', { className: 'note' });
  readonly element = create('figure', {}, this.#area, this.#caption);
  readonly #plot: uPlot;
  readonly #resizes = new ResizeObserver(() => this.#fit());
  #curve?: Curve;

  constructor(xLabel: string, yLabel: string) {
    const range: uPlot.Range.Function = (_, low, high) => [low, high];
    const points = { show: false };
    const xAxis: uPlot.Axis = {
      ...axis(xLabel, 22, 50),
      // On a logarithmic axis, whole steps are powers of ten.
      incrs: () => (this.#curve?.logFrom === undefined ? EVEN_STEPS : LOG_STEPS),
      values: (_, splits) => {
        const from = this.#curve?.logFrom;
        return splits.map((at) => formatValue(from === undefined ? at : from - 10 ** -at, 4));
      },
    };
    const options: uPlot.Options = {
      width: HEIGHT_PIXELS,
      height: HEIGHT_PIXELS,
      padding: [8, 14, 0, 0],
      scales: { x: { time: false, range }, y: { range } },
      axes: [xAxis, axis(yLabel, 44, 24)],
      series: [
        {},
        { stroke: cssColor('--muted'), dash: [4, 4], points },
        { stroke: cssColor('--accent'), width: 2, points },
      ],
      legend: { show: false },
      cursor: { show: false },
      hooks: { draw: [(plot) => this.#drawMark(plot)] },
    };
    this.#plot = new uPlot(options, [[], [], []], this.#area);
    this.#resizes.observe(this.element);
  }

  /** Without a curve, the caption says why. */
  show(curve: Curve | undefined, caption: string): void {
    this.#caption.textContent = caption;
    this.#area.hidden = !curve;
    this.#curve = curve;
    if (curve) this.#plot.setData([curve.xs.map((x) => alongAxis(curve, x)), curve.xs, curve.ys]);
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.#plot.destroy();
  }

  #fit(): void {
    const width = this.element.clientWidth;
    if (width > 0) this.#plot.setSize({ width, height: HEIGHT_PIXELS });
  }

  #drawMark(plot: uPlot): void {
    const curve = this.#curve;
    if (!curve) return;
    const [x, y] = [
      plot.valToPos(alongAxis(curve, curve.mark[0]), 'x', true),
      plot.valToPos(curve.mark[1], 'y', true),
    ];
    const { ctx } = plot;
    ctx.save();
    ctx.fillStyle = cssColor('--text');
    ctx.beginPath();
    ctx.arc(x, y, MARK_RADIUS_PIXELS * uPlot.pxRatio, 0, 2 * Math.PI);
    ctx.fill();
    ctx.restore();
  }
}
