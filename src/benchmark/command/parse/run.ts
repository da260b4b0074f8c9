// The parsing benchmark: against three.js's loaders, at two sizes, and the memory for a large OBJ.
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import { formatNumber } from '../../tables.ts';
import type { ParseCase } from '../options.ts';
import { formatTable } from '../print.ts';
import { FORMS } from './files.ts';
import { triangleCount } from './grid.ts';
import type { Memory, Task, Times } from './measure.ts';

/** Gives just over 600 MB. */
const LARGE_SIDE = 2750;

/**
 * Left alone, glibc gives a load used or fresh memory by chance, which can triple a copy's time.
 * This makes it reuse all, the better case for three.js, which allocates more.
 */
const REUSE_MEMORY = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 32) };

interface Results {
  speed: { form: string; small: Times; large: Times }[];
  memory?: Memory;
}

/** Bundled, as users run it. Vite's module runner would slow every call between two files. */
async function bundle(
  folder: string,
  signal: AbortSignal,
): Promise<<Result>(task: Task) => Promise<Result>> {
  await build({
    root: fileURLToPath(new URL('../../../..', import.meta.url)),
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: 'src/benchmark/command/parse/measure.ts',
      outDir: folder,
      rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[hash].mjs' } },
    },
  });
  return async (task) => {
    const args = [join(folder, 'measure.mjs'), JSON.stringify(task)];
    const env = { ...process.env, ...('form' in task && REUSE_MEMORY) };
    return JSON.parse((await promisify(execFile)(process.execPath, args, { signal, env })).stdout);
  };
}

async function measureAll(
  cases: ParseCase[],
  folder: string,
  signal: AbortSignal,
): Promise<Results> {
  const measure = await bundle(folder, signal);
  const results: Results = { speed: [] };
  for (const { name } of cases.includes('speed') ? FORMS : []) {
    console.error(name);
    const [small, large] = await measure<Times[]>({ form: name });
    results.speed.push({ form: name, small, large });
  }
  if (cases.includes('memory')) {
    console.error('A large OBJ');
    const path = join(folder, 'large.obj');
    await writeFile(path, await FORMS[0].write(LARGE_SIDE), { signal });
    results.memory = await measure<Memory>({ path, triangles: triangleCount(LARGE_SIDE) });
  }
  return results;
}

function formatResults({ speed, memory }: Results): string {
  const cells = ({ triangles, bytes, rastrumMs, threeMs }: Times): string[] =>
    [triangles, bytes / 1e6, rastrumMs, threeMs, threeMs / rastrumMs].map(formatNumber);
  const rows = speed.flatMap(({ form, small, large }) => [
    [form, ...cells(small), ''],
    ['', ...cells(large), formatNumber(large.rastrumMs / small.rastrumMs)],
  ]);
  const head = ['file', 'triangles', 'MB', 'Rastrum ms', 'three.js ms', 'speed-up', 'growth'];
  const parts = [`Node ${process.version}`];
  if (rows.length > 0) parts.push(formatTable({ head, rows, wordColumns: 1 }));
  if (memory) {
    const { bytes, peakBytes, ms } = memory;
    const [size, peak, ratio, seconds] = [
      bytes / 1e6,
      peakBytes / 1e6,
      peakBytes / bytes,
      ms / 1000,
    ].map(formatNumber);
    parts.push(
      `A ${size} MB OBJ: ${seconds} s, with a peak of ${peak} MB, ${ratio} times its size`,
    );
  }
  return parts.join('\n\n');
}

export async function runParse(cases: ParseCase[], json: boolean): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'rastrum-parse-'));
  // An interrupted run must not leave the large file behind.
  const interruption = new AbortController();
  process.once('SIGINT', () => interruption.abort());
  try {
    const results = await measureAll(cases, folder, interruption.signal);
    console.log(json ? JSON.stringify(results, null, 2) : `\n${formatResults(results)}`);
  } finally {
    await rm(folder, { recursive: true });
  }
}
