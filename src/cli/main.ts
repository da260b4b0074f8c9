#!/usr/bin/env node
// The `rastrum` command. It runs from dist/lib/, beside dist/site/.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { version } from '../../package.json';
import { RastrumError } from '../errors.ts';
import { asksTo, checkFile, HELP, isUrl, parseOptions, UsageError } from './options.ts';
import { serve } from './server.ts';

async function openBrowser(url: string): Promise<void> {
  const complain = (): void => console.error('No browser could be opened. Open the URL yourself.');
  try {
    (await open(url)).on('error', complain).on('exit', (status) => status && complain());
  } catch {
    complain();
  }
}

async function main(args: string[]): Promise<void> {
  if (await asksTo('render', args)) return (await import('./render/main.ts')).render(args.slice(1));
  if (await asksTo('check', args)) return (await import('./check.ts')).check(args.slice(1));
  const options = parseOptions(args);
  if (options.help) return console.log(HELP.trimEnd());
  if (options.version) return console.log(version);

  const { model } = options;
  const isRemote = model !== undefined && isUrl(model);
  if (model !== undefined && !isRemote) await checkFile(model);
  const url = await serve({
    siteFolder: resolve(fileURLToPath(import.meta.url), '../../site'),
    modelPath: isRemote ? undefined : model,
    port: options.port,
  });
  if (isRemote) url.searchParams.set('model', model);
  console.log(`${url.href}\nPress Ctrl+C to stop.`);
  if (options.open) await openBrowser(url.href);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const isExpected = error instanceof UsageError || error instanceof RastrumError;
  console.error(isExpected ? `rastrum: ${error.message}` : error);
  process.exitCode = 1;
});
