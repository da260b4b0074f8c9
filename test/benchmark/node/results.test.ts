import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { crossoverChart } from '../../../src/benchmark/command/chart.ts';
import { toCsv, toJson } from '../../../src/benchmark/export.ts';
import { crossoverPixels, spreadOf, sweepPoints } from '../../../src/benchmark/statistics.ts';
import { describeCrossover, timesTable } from '../../../src/benchmark/tables.ts';
import type { Report, WorkloadResult } from '../../../src/benchmark/types.ts';
import { comparePictures } from '../../../src/reference/difference.ts';

/** Without `speedUp`, the pictures differed. */
function result(pixelsEach: number, speedUp?: number, name = 'sheet'): WorkloadResult {
  const times = {
    setupMs: 1,
    frameMs: spreadOf([2]),
    framesPerSample: 1,
    millionSubmittedPerSecond: 5,
  };
  const same = speedUp !== undefined;
  const picture = { coveredPixels: 100, differingPixels: same ? 0 : 40, same };
  const contenders = [
    { name: 'rastrum', ...times },
    { name: 'pipeline', ...times, picture, speedUp },
  ];
  const facts = { width: 10, height: 10, submitted: 9, coveredFraction: 1, samples: 1 };
  return { name, primitive: 'triangle', ...facts, pixelsEach, contenders };
}

describe('statistics', () => {
  it('gives a median and quartiles that an outlier does not move', () => {
    const spread = { min: 8, lowerQuartile: 9, median: 10, upperQuartile: 11, max: 900 };
    expect(spreadOf([900, 9, 11, 8, 10])).toEqual(spread);
    expect(() => spreadOf([])).toThrow('no samples');
  });

  it('finds the crossover of a power law exactly', () => {
    const sweep = [0.1, 1, 10, 100].map((pixels) => result(pixels, Math.sqrt(25 / pixels)));
    expect(crossoverPixels(sweepPoints(sweep))).toBeCloseTo(25, 10);
    expect(describeCrossover(sweep)).toContain('25 px');
  });

  it('says who wins when the lines do not cross', () => {
    expect(describeCrossover([result(1, 3), result(10, 2)])).toContain('Rastrum is faster');
    expect(describeCrossover([result(1, 0.9), result(10, 0.5)])).toContain('pipeline is faster');
  });

  it('takes no ratio from pictures that differ', () => {
    expect(crossoverPixels(sweepPoints([result(1, 2), result(10)]))).toBeUndefined();
    expect(timesTable([result(10)]).rows).toEqual([
      ['sheet', 'rastrum', 'withheld', '2', '2–2', '5', ''],
      ['', 'pipeline', '', '2', '2–2', '5', '40 (40.00%)'],
    ]);
  });

  it('puts each speed-up on Rastrum’s row, under the name of the other contender', () => {
    const three = result(1, 2);
    three.contenders.push({ ...three.contenders[1], name: 'three', speedUp: 7 });
    const { head, rows } = timesTable([three, result(1, 0.5)]);
    expect([head, ...rows].map((row) => row.slice(1, 4))).toEqual([
      ['contender', 'speed-up over pipeline', 'speed-up over three'],
      ['rastrum', '2.00×', '7.00×'],
      ['pipeline', '', ''],
      ['three', '', ''],
      ['rastrum', '0.50×', ''],
      ['pipeline', '', ''],
    ]);
  });
});

describe('the picture check', () => {
  /** 10,000 pixels, of which the first `covered` are grey. */
  const picture = (covered: number, grey = 128): Uint8ClampedArray =>
    new Uint8ClampedArray(40_000).map((_, i) => (i >= 4 * covered ? 0 : i % 4 < 3 ? grey : 255));

  it('allows slight differences of filtering and along edges', () => {
    const check = { coveredPixels: 1000, differingPixels: 5, same: true };
    expect(comparePictures(picture(1000), picture(995, 131))).toEqual(check);
  });

  it('refuses another colour', () => {
    expect(comparePictures(picture(1000), picture(1000, 160)).same).toBe(false);
  });

  it('refuses a small model of which a tenth is missing, though it is black', () => {
    expect(comparePictures(picture(100, 0), picture(90, 0)).same).toBe(false);
  });

  it('refuses empty pictures, and pictures of different sizes', () => {
    expect(comparePictures(picture(0), picture(0)).same).toBe(false);
    expect(() => comparePictures(picture(1), new Uint8ClampedArray(4))).toThrow('10000 and 1');
  });
});

describe('chart', () => {
  const environment = { adapter: 'A <&> B', software: false, browser: '' };

  it('draws the compared sizes on logarithmic axes, and names the adapter', () => {
    const sweep = [result(1, 4), result(10, 2), result(30), result(100, 1)];
    const svg = crossoverChart({ environment, workloads: [], sweep });
    const dots = [...svg.matchAll(/cx="(.*?)" cy="(.*?)"/g)].map((match) =>
      match.slice(1).map(Number),
    );
    expect(dots).toHaveLength(3);
    for (const axis of [0, 1])
      expect(dots[1][axis]).toBeCloseTo((dots[0][axis] + dots[2][axis]) / 2, 0);
    expect(dots[0][1]).toBeLessThan(dots[2][1]);
    expect(svg).toContain('A &#60;&#38;&#62; B');
  });

  it('refuses a sweep whose pictures all differed', () => {
    expect(() => crossoverChart({ environment, workloads: [], sweep: [result(1)] })).toThrow(
      'No size',
    );
  });
});

describe('export', () => {
  const environment = { adapter: 'Acme, "Mk 2"', software: true, browser: 'Browser/1.0' };
  const rowsOf = (report: Report): Record<string, string>[] =>
    Papa.parse<Record<string, string>>(toCsv(report), { header: true }).data;

  it('names the adapter and browser in JSON, with the crossover', () => {
    const sweep = [result(1, 2), result(100, 0.5)];
    const parsed = JSON.parse(toJson({ environment, workloads: [], sweep }));
    expect(parsed).toMatchObject({ environment, sweep });
    expect(parsed.crossoverPixelsPerTriangle).toBeCloseTo(10, 10);
  });

  it('names them in each CSV row, and leaves a withheld ratio empty', () => {
    const rows = rowsOf({ environment, workloads: [result(1, 2)], sweep: [result(10)] });
    expect(rows.map(({ speedUp }) => speedUp)).toEqual(['', '2', '', '']);
    for (const row of rows) {
      expect(row).toMatchObject({ ...environment, software: 'true', 'frameMs.median': '2' });
    }
  });

  it.each(['=1+1.glb', '+a', '-a', '@a', '=a\n"b",c'])('keeps the name %j text in CSV', (name) => {
    const rows = rowsOf({ environment, workloads: [result(1, 2, name)], sweep: [] });
    expect(rows.map(({ workload }) => workload)).toEqual([`'${name}`, `'${name}`]);
  });
});
