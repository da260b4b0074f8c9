// Rastrum's times in this run, beside those of a saved one.
import { formatNumber, formatSize, type Table } from './tables.ts';
import { OURS, type Report, type WorkloadResult } from './types.ts';

type Pair = [saved: WorkloadResult, now: WorkloadResult | undefined];

function pairUp(saved: Report, now: Report): Pair[] {
  const single = (part: 'headline' | 'crowd'): Pair[] =>
    saved[part] ? [[saved[part], now[part]]] : [];
  const byName = (part: 'workloads' | 'sweep'): Pair[] =>
    saved[part].map((result) => [result, now[part].find(({ name }) => name === result.name)]);
  return [...single('headline'), ...byName('sweep'), ...single('crowd'), ...byName('workloads')];
}

const ourMs = (result?: WorkloadResult): number | undefined =>
  result?.contenders.find(({ name }) => name === OURS)?.frameMs.median;

const picturesDiffer = ({ contenders }: WorkloadResult): boolean =>
  contenders.some(({ picture }) => picture?.same === false);

/** Why the two times are not of the same work. */
function obstacles(saved: WorkloadResult, now: WorkloadResult): string[] {
  const sameVersion = saved.sceneVersion === now.sceneVersion;
  const sameSize = formatSize(saved) === formatSize(now);
  return [
    !sameVersion && `another scene version (${saved.sceneVersion})`,
    !sameSize && `another frame size (${formatSize(saved)})`,
    sameVersion && sameSize && saved.submitted !== now.submitted && 'another scene',
    [saved, now].some(picturesDiffer) && 'pictures differ',
    [saved, now].some(({ exact }) => exact === false) && 'not exact',
  ].filter((each) => each !== false);
}

/** Another adapter is labelled but keeps its ratio, since that is what people compare. */
export function comparisonTable(saved: Report, now: Report): Table {
  const adapter = saved.environment.adapter === now.environment.adapter ? [] : ['another adapter'];
  const rows = pairUp(saved, now).map(([before, after]) => {
    const [savedMs, nowMs] = [ourMs(before), ourMs(after)];
    const reasons = after ? obstacles(before, after) : [`not run now (${formatSize(before)})`];
    const ratio =
      savedMs && nowMs && (reasons.length ? 'withheld' : `${(savedMs / nowMs).toFixed(2)}×`);
    return [
      before.name,
      [...adapter, ...reasons].join(', ') || 'like for like',
      ...[savedMs, nowMs].map((ms) => (ms === undefined ? '' : formatNumber(ms))),
      ratio || '',
    ];
  });
  const head = ['workload', 'the saved run', 'saved ms', 'ms now', 'speed-up over saved'];
  return { head, rows, wordColumns: 2 };
}
