import type { ReadonlySignal } from '@preact/signals-core';
import { median, range } from 'd3-array';
import { html } from 'lit-html';
import uPlot from 'uplot';
import { atEnd } from '../latest.ts';
import { watch } from '../reactive.ts';
import { cssColor, type Markup } from '../ui/dom.ts';
import { groupStages, STAGE_GROUPS } from './figures.ts';
import 'uplot/dist/uPlot.min.css';

const SHOWN_FRAMES = 120;
/** The legend gives a median, or its digits would flicker. */
const LEGEND_FRAMES = 15;

/** For each of the last frames, its time and then those of the groups of stages. */
export type Times = number[][];

const linesOf = (): { label: string; color: string }[] => [
  { label: 'Frame', color: cssColor('--text') },
  ...STAGE_GROUPS,
];

export function withFrame(times: Times, frameMs: number, stageMs: Record<string, number>): Times {
  return [...times, [frameMs, ...groupStages(stageMs)]].slice(-SHOWN_FRAMES);
}

export function legend(times: Times): Markup {
  return linesOf().map(({ label, color }, i) => {
    const ms = median(times.slice(-LEGEND_FRAMES), (frame) => frame[i]);
    const text = ms === undefined ? '–' : `${ms.toFixed(ms < 10 ? 2 : ms < 100 ? 1 : 0)} ms`;
    return html`<div><dt .style="color: ${color}">${label}</dt><dd>${text}</dd></div>`;
  });
}

/** The newest frame is at the right. */
export function showGraph(
  container: HTMLElement,
  times: ReadonlySignal<Times>,
  life: AbortSignal,
): void {
  const lines = linesOf();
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

  const plot = new uPlot(options, [[], ...lines.map(() => [])], container);
  const resizes = new ResizeObserver(() => plot.setSize(size()));
  resizes.observe(container);
  const columns = (): number[][] => lines.map((_, i) => times.value.map((frame) => frame[i]));
  watch([times], () => plot.setData([range(1 - times.value.length, 1), ...columns()]), life);
  atEnd(life, () => resizes.disconnect());
  atEnd(life, () => plot.destroy());
}
