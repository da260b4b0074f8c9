// `rastrum check`: whether this machine's adapter draws exactly.
import { adapterName } from '../adapter.ts';
import { describePath, describeVerdict, isExact } from '../check/result.ts';
import { checkPaths } from '../check/run.ts';
import { CommandLine } from '../node/command-line.ts';
import { createRasterizer } from '../node/index.ts';

const SYNTAX = {
  name: 'rastrum check',
  usage: '[options]',
  description:
    'Draws seeded scenes through each raster path, and compares their pixels with an integer rasterizer on the CPU. The status is 0 if all are exact, and 1 if not.',
  flags: {
    adapter: {
      value: '<which>',
      help: 'Check the adapter with this number, or with this in its name; rastrum render --adapter list shows them',
    },
  },
};

export async function check(args: string[]): Promise<void> {
  const line = new CommandLine(SYNTAX, args);
  if (line.help) return console.log(line.help);
  const rasterizer = await createRasterizer(line.values());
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
