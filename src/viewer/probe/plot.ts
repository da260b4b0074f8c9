import uPlot from 'uplot';
import { create, cssColor } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import type { Curve } from './curves.ts';
import 'uplot/dist/uPlot.min.css';

const HEIGHT_PIXELS = 170;
const MARK_RADIUS_PIXELS = 4;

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

/** A curve whose ends lie on the diagonal, with that diagonal for comparison and one point marked. */
export class Plot {
  readonly #area = create('div', {});
  readonly #caption = create('figcaption', { className: 'note' });
  readonly element = create('figure', {}, this.#area, this.#caption);
  readonly #plot: uPlot;
  readonly #resizes = new ResizeObserver(() => this.#fit());
  #mark?: Curve['mark'];

  constructor(xLabel: string, yLabel: string) {
    const range: uPlot.Range.Function = (_, low, high) => [low, high];
    const points = { show: false };
    const options: uPlot.Options = {
      width: HEIGHT_PIXELS,
      height: HEIGHT_PIXELS,
      padding: [8, 14, 0, 0],
      scales: { x: { time: false, range }, y: { range } },
      axes: [axis(xLabel, 22, 50), axis(yLabel, 44, 24)],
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
    this.#mark = curve?.mark;
    if (curve) this.#plot.setData([curve.xs, curve.xs, curve.ys]);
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
    if (!this.#mark) return;
    const [x, y] = [
      plot.valToPos(this.#mark[0], 'x', true),
      plot.valToPos(this.#mark[1], 'y', true),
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
