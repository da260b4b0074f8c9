// The sweep as an SVG. It has no background, and its colours show on white and on black alike.
import { range } from 'd3-array';
import { sweepPoints } from '../statistics.ts';
import { formatNumber } from '../tables.ts';
import type { Report } from '../types.ts';

const [WIDTH, HEIGHT] = [640, 340];
const PLOT = { left: 56, right: 620, top: 56, bottom: 292 };
const [INK, ACCENT] = ['#767d86', '#2f81f7'];

const escapeXml = (text: string): string =>
  text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

interface Axis {
  ticks: number[];
  at(value: number): number;
}

/** Runs from `from` to `to` in the picture, with a tick at each power of `base`. */
function logAxis(values: number[], base: number, from: number, to: number): Axis {
  const log = (value: number): number => Math.log(value) / Math.log(base);
  const [low, high] = [log(Math.min(...values)) - 0.25, log(Math.max(...values)) + 0.25];
  return {
    ticks: range(Math.ceil(low), high).map((power) => base ** power),
    at: (value) => Number((from + ((to - from) * (log(value) - low)) / (high - low)).toFixed(1)),
  };
}

function label(x: number, y: number, anchor: string, text: string, more = ''): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${escapeXml(text)}</text>`;
}

export function crossoverChart({ environment, sweep }: Report): string {
  const points = sweepPoints(sweep);
  if (points.length === 0) throw new Error('No size could be compared, so there is no chart');
  const { left, right, top, bottom } = PLOT;
  const x = logAxis(
    points.map(({ pixelsEach }) => pixelsEach),
    10,
    left,
    right,
  );
  const y = logAxis([0.5, 2, ...points.map(({ speedUp }) => speedUp)], 2, bottom, top);
  const dots = points.map(({ pixelsEach, speedUp }) => [x.at(pixelsEach), y.at(speedUp)]);
  const grid = [
    ...x.ticks.map((tick) => `M${x.at(tick)} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${y.at(tick)}H${right}`),
  ];
  const title = 'Rastrum’s speed-up over the render pipeline, on one sheet';
  const adapter = environment.adapter + (environment.software ? ' (a software adapter)' : '');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    label(left, 20, 'start', title, ' font-size="15" font-weight="600"'),
    label(left, 40, 'start', `${adapter}, ${sweep[0].width}×${sweep[0].height}`),
    `<path d="${grid.join('')}" stroke="${INK}" stroke-opacity="0.25"/>`,
    `<path d="M${left} ${y.at(1)}H${right}" stroke="${INK}" stroke-width="1.5" stroke-dasharray="6 4"/>`,
    label(left + 6, y.at(1) - 6, 'start', 'equal speed'),
    ...x.ticks.map((tick) => label(x.at(tick), bottom + 18, 'middle', formatNumber(tick))),
    ...y.ticks.map((tick) => label(left - 8, y.at(tick) + 4, 'end', `${formatNumber(tick)}×`)),
    label((left + right) / 2, HEIGHT - 8, 'middle', 'pixels a triangle'),
    `<polyline points="${dots.join(' ')}" fill="none" stroke="${ACCENT}" stroke-width="2.5"/>`,
    ...dots.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5" fill="${ACCENT}"/>`),
    '</svg>\n',
  ].join('\n');
}
