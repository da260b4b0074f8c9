#!/usr/bin/env node
// The `rastrum` command. Each subcommand loads its own modules, so that none waits for another's.
import { stat } from 'node:fs/promises';
import { version } from '../../package.json';
import { RastrumError } from '../errors.ts';
import { CommandLine, type Flags, HELP_FLAG, refuse, UsageError } from '../node/command-line.ts';

const MAX_PORT = 65535;

const SYNTAX = {
  name: 'rastrum',
  usage: `[model] [options]
       rastrum render <model> --out <path> [options]
       rastrum check [options]`,
  description: `Shows a model in the browser. The model is a glTF, GLB, VRM, OBJ, PLY, STL or Draco file, a zip that holds one, or an http(s) URL. Without it, a built-in scene is shown.
To write pictures and arrays with no browser, see rastrum render --help.
To test that this machine's GPU draws exactly, see rastrum check --help.`,
  operand: 'model',
  flags: {
    port: {
      short: 'p',
      value: '<number>',
      help: 'Listen on this port; 0 is any free one',
      default: '0',
      read: (text) =>
        /^\d+$/.test(text) && Number(text) <= MAX_PORT
          ? Number(text)
          : refuse(text, `a whole number from 0 to ${MAX_PORT}`),
    },
    'no-open': { help: 'Print the URL, and do not open the browser' },
    help: HELP_FLAG,
    version: { short: 'v', help: 'Show the version' },
  } satisfies Flags,
};

/** The first word is the subcommand, unless it is a file and the rest is what the viewer takes. */
async function asksTo(subcommand: string, args: string[]): Promise<boolean> {
  if (args[0] !== subcommand) return false;
  try {
    if (!(await stat(subcommand)).isFile()) return true;
    const line = new CommandLine(SYNTAX, args);
    line.values();
    return line.help !== undefined;
  } catch {
    return true;
  }
}

async function main(args: string[]): Promise<void> {
  if (await asksTo('render', args)) return (await import('./render/main.ts')).render(args.slice(1));
  if (await asksTo('check', args)) return (await import('./check.ts')).check(args.slice(1));
  const line = new CommandLine(SYNTAX, args);
  if (line.help) return console.log(line.help);
  const values = line.values();
  if (values.version) return console.log(version);
  await (await import('./view.ts')).view(line.operand, values.port, !values['no-open']);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const isExpected = error instanceof UsageError || error instanceof RastrumError;
  console.error(isExpected ? `rastrum: ${error.message}` : error);
  process.exitCode = 1;
});
