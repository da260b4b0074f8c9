// `rastrum check`: whether this machine's adapter draws exactly.
import { parseArgs } from 'node:util';
import { adapterName } from '../benchmark/device.ts';
import { describePath, describeVerdict, isExact } from '../check/result.ts';
import { checkPaths } from '../check/run.ts';
import { createRasterizer } from '../node/index.ts';
import { UsageError } from './options.ts';

const HELP = `Usage: rastrum check [options]

Draws seeded scenes through each raster path, and compares their pixels with an
integer rasterizer on the CPU. The status is 0 if all are exact, and 1 if not.

Options:
      --adapter <which>  Check the adapter with this number, or with this in its
                         name; rastrum render --adapter list shows them
  -h, --help             Show this text`;

const FLAGS = { adapter: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;

function parseFlags(args: string[]): { adapter?: string; help?: boolean } {
  try {
    return parseArgs({ args, options: FLAGS }).values;
  } catch (cause) {
    const [sentence] = (cause as Error).message.split(/\.\s/);
    throw new UsageError(`${sentence}. See rastrum check --help.`, { cause });
  }
}

export async function check(args: string[]): Promise<void> {
  const { adapter, help } = parseFlags(args);
  if (help) return console.log(HELP);
  const rasterizer = await createRasterizer({ adapter });
  try {
    const { device, workShape } = rasterizer;
    console.log(`Adapter: ${adapterName(device.adapterInfo)}\nWork shape: ${workShape}`);
    const paths = await checkPaths(device, {
      onResult: (result) => console.log(`${result.path}: ${describePath(result)}`),
    });
    console.log(describeVerdict(paths));
    if (!isExact(paths)) process.exitCode = 1;
  } finally {
    rasterizer.destroy();
  }
}
