import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { comparisonTable } from '../../../src/benchmark/comparison.ts';
import { toCsv, toJson } from '../../../src/benchmark/export.ts';
import { describeRates, headlineOf } from '../../../src/benchmark/headline.ts';
import { toMarkdown } from '../../../src/benchmark/markdown.ts';
import { readSavedReport } from '../../../src/benchmark/saved.ts';
import { spreadOf } from '../../../src/benchmark/statistics.ts';
import type { Report, WorkloadResult } from '../../../src/benchmark/types.ts';

const released = readFileSync(new URL('release-0.1.0.json', import.meta.url), 'utf8');
const read = (text: string): Promise<Report> => readSavedReport(new Blob([text]));

/** The pipeline takes 8 ms, and half of the triangles are rasterized. */
function report(ourMs: number, changes: Partial<WorkloadResult> = {}, same = true): Report {
  const times = (ms: number) => ({
    setupMs: 1,
    frameMs: spreadOf([ms]),
    framesPerSample: 1,
    millionSubmittedPerSecond: 4000 / ms,
  });
  const picture = { coveredPixels: 100, differingPixels: same ? 0 : 40, same };
  const headline: WorkloadResult = {
    ...{ name: 'headline', sceneVersion: 1, width: 10, height: 10, primitive: 'triangle' },
    ...{ submitted: 4e6, rasterized: 2e6, coveredFraction: 1, pixelsEach: 1, samples: 1 },
    contenders: [
      { name: 'rastrum', ...times(ourMs) },
      { name: 'pipeline', ...times(8), picture, speedUp: same ? 8 / ourMs : undefined },
    ],
    ...changes,
  };
  const environment = { adapter: 'Acme', software: false, browser: 'Browser' };
  return { environment, workloads: [], sweep: [], headline };
}

describe('the headline', () => {
  it('counts rasterized triangles, not submitted ones', () => {
    expect(headlineOf(report(2).headline!)).toEqual({ rastrum: 1000, pipeline: 250, speedUp: 4 });
  });

  it('names the faster contender first', () => {
    expect(describeRates(report(2).headline!)).toContain('Rastrum is 4.00× as fast');
    expect(describeRates(report(16).headline!)).toContain('pipeline is 2.00× as fast');
  });

  it('is withheld in every form if the pictures differ', () => {
    const differing = report(2, {}, false);
    expect(toMarkdown(differing)).toContain('headline is withheld');
    expect(toMarkdown(differing)).not.toContain('rasterizes');
    expect(toJson(differing)).not.toContain('millionRasterizedPerSecond');
    expect(toJson(report(2))).toContain('millionRasterizedPerSecond');
  });

  it('leaves the rows and columns of the released CSV in their places', () => {
    const old = JSON.parse(released);
    const [before, after] = [old, { ...old, headline: report(2).headline }].map(
      (each) => Papa.parse<string[]>(toCsv(each)).data,
    );
    expect(after.slice(0, -2).map((row) => row.slice(0, -2))).toEqual(before);
    expect(after.at(-1)!.slice(-2)).toEqual(['1', '2000000']);
  });
});

describe('the check', () => {
  const right = { path: 'small', pixels: 6300, wrongPixels: 0 };
  const faults = [
    right,
    { ...right, path: 'lens', wrongPixels: 7 },
    { path: 'a', error: '<b>\n#' },
  ];
  const time = { frameMs: spreadOf([2]), samples: 1, speedUp: 4 };
  const passed = { workShape: 'hardware', exact: true, paths: [right], time };
  const failed = { workShape: 'software', exact: false, paths: faults, withheld: 'no good' };
  const checked = (first, second) => ({
    ...report(2, { exact: first.exact }),
    workShapes: [
      { ...first, isDefault: true },
      { ...second, isDefault: false },
    ],
  });
  const FAULT_LINES = 'lens: 7 of 6,300 pixels wrong\n\na: failed: \\<b\\> \\#\n';

  it('stands under the headline, with a row for each work shape', () => {
    const markdown = toMarkdown(checked(passed, failed));
    expect(markdown).toContain('render pipeline.**\n\n**Exact on all 1 raster paths.**');
    expect(markdown).toContain(`software shape’s time is withheld: no good.\n\n${FAULT_LINES}`);
    expect(markdown).toContain('| hardware (default) | exact | 2 | 4.00× | 1 |');
    expect(markdown).toContain('| software | not exact | withheld |  |  |');
  });

  it('names the paths at fault, and withholds the headline in every form', () => {
    const wrong = checked(failed, passed);
    expect(toMarkdown(wrong)).toContain(`**Not exact on 2 of 3 raster paths.**\n\n${FAULT_LINES}`);
    expect(toMarkdown(wrong)).not.toContain('rasterizes');
    expect(toJson(wrong)).not.toContain('millionRasterizedPerSecond');
    expect(toCsv(wrong)).toMatch(/,rasterized,exact\r\n.*,false\r\n/);
    expect(comparisonTable(wrong, report(2)).rows[0]).toEqual([
      'headline',
      'not exact',
      '2',
      '2',
      'withheld',
    ]);
  });

  it('is saved whole, and told when a saved result is shown', async () => {
    const saved = await read(toJson(checked(failed, passed)));
    expect(saved).toEqual(checked(failed, passed));
    expect(toMarkdown(report(2), { fileName: 'a', report: saved })).toContain(
      `Saved check: Not exact on 2 of 3 raster paths.\n\n${FAULT_LINES}`,
    );
  });
});

describe('a saved result', () => {
  it('loads as it was exported, also from release 0.1.0', async () => {
    expect(await read(toJson(report(2)))).toEqual(report(2));
    const old = await read(released);
    expect(JSON.parse(released)).toMatchObject(old);
    const { rows } = comparisonTable(old, JSON.parse(released));
    expect(rows.map((row) => [row[0], row[4]])).toEqual([['sheet-750', '1.00×']]);
  });

  it.each([
    ['', 'not JSON'],
    ['null', 'not a benchmark result'],
    ['{"asset":{}}', 'environment is missing'],
    [toJson(report(0)), 'headline.contenders.0.frameMs.median has a wrong value'],
    [toJson({ ...report(2), headline: undefined }), 'no timed workload'],
  ])('says what is wrong with bad file %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it.each([
    [report(6), 'like for like', '3.00×'],
    [
      { ...report(6), environment: { ...report(6).environment, adapter: 'B' } },
      'another adapter',
      '3.00×',
    ],
    [report(6, { sceneVersion: 2 }), 'another scene version (2)', 'withheld'],
    [report(6, { width: 20 }), 'another frame size (20×10)', 'withheld'],
    [report(6, { submitted: 5 }), 'another scene', 'withheld'],
    [report(6, {}, false), 'pictures differ', 'withheld'],
  ])('is labelled, and gives a ratio only for the same work: %#', (saved, label, ratio) => {
    expect(comparisonTable(saved, report(2)).rows).toEqual([['headline', label, '6', '2', ratio]]);
  });

  it.each([
    ['<b>a|b', '\\<b\\>a\\|b'],
    ['![a](http://b)', '!\\[a\\](http\\://b)'],
    ['a\n\n# *b* `c` \\', 'a \\# \\*b\\* \\`c\\` \\\\'],
    ['www.a &lt;', 'www\\.a \\&lt;'],
  ])('keeps the name %j text in Markdown', (name, escaped) => {
    const saved = report(2, { name });
    saved.environment.adapter = name;
    const markdown = toMarkdown(report(2), { fileName: name, report: saved });
    expect(markdown).toContain(`From ${escaped}, on ${escaped}.`);
    expect(markdown).toContain(`\n| ${escaped} | another adapter |`);
  });
});
