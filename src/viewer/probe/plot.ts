import type { ReadonlySignal } from '@preact/signals-core';
import { html } from 'lit-html';
import uPlot from 'uplot';
import { atEnd } from '../latest.ts';
import { watch } from '../reactive.ts';
import { cssColor, type Markup } from '../ui/dom.ts';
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

/** Without a curve, the caption says why. */
export interface Plotted {
  curve?: Curve;
  caption: string;
}

function drawMark(plot: uPlot, curve: Curve | undefined): void {
  if (!curve) return;
  const x = plot.valToPos(alongAxis(curve, curve.mark[0]), 'x', true);
  const y = plot.valToPos(curve.mark[1], 'y', true);
  const { ctx } = plot;
  ctx.save();
  ctx.fillStyle = cssColor('--text');
  ctx.beginPath();
  ctx.arc(x, y, MARK_RADIUS_PIXELS * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.restore();
}

/** A curve whose ends lie on y = x, with that line for comparison and one point marked. */
export function createPlot(
  xLabel: string,
  yLabel: string,
  plotted: ReadonlySignal<Plotted>,
  life: AbortSignal,
): () => Markup {
  const range: uPlot.Range.Function = (_, low, high) => [low, high];
  const points = { show: false };
  const xAxis: uPlot.Axis = {
    ...axis(xLabel, 22, 50),
    // On a logarithmic axis, whole steps are powers of ten.
    incrs: () => (plotted.value.curve?.logFrom === undefined ? EVEN_STEPS : LOG_STEPS),
    values: (_, splits) => {
      const from = plotted.value.curve?.logFrom;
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
    hooks: { draw: [(drawn) => drawMark(drawn, plotted.value.curve)] },
  };
  const area = document.createElement('div');
  const plot = new uPlot(options, [[], [], []], area);
  const resizes = new ResizeObserver(() => {
    if (area.clientWidth > 0) plot.setSize({ width: area.clientWidth, height: HEIGHT_PIXELS });
  });
  resizes.observe(area);
  const show = (): void => {
    const { curve } = plotted.value;
    area.hidden = !curve;
    if (curve) plot.setData([curve.xs.map((x) => alongAxis(curve, x)), curve.xs, curve.ys]);
  };
  watch([plotted], show, life);
  atEnd(life, () => resizes.disconnect());
  atEnd(life, () => plot.destroy());
  return () =>
    html`<figure>${area}<figcaption class="note">${plotted.value.caption}</figcaption></figure>`;
}
