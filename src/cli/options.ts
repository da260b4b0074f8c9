import { access, constants, stat } from 'node:fs/promises';
import { parseArgs } from 'node:util';

export const HELP = `Usage: rastrum [model] [options]
       rastrum render <model> --out <path> [options]
       rastrum check [options]

Shows a model in the browser. The model is a glTF, GLB, VRM, OBJ, PLY, STL or
Draco file, a zip that holds one, or an http(s) URL. Without it, a built-in
scene is shown.
To write pictures and arrays with no browser, see rastrum render --help.
To test that this machine's GPU draws exactly, see rastrum check --help.

Options:
  -p, --port <number>  Listen on this port (default: a free one)
      --no-open        Print the URL, and do not open the browser
  -h, --help           Show this text
  -v, --version        Show the version
`;

/** Something that the user can put right; it is shown without a stack. */
export class UsageError extends Error {}

export interface Options {
  model?: string;
  /** 0 is any free port. */
  port: number;
  open: boolean;
  help: boolean;
  version: boolean;
}

const FLAGS = {
  port: { type: 'string', short: 'p', default: '0' },
  'no-open': { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h', default: false },
  version: { type: 'boolean', short: 'v', default: false },
} as const;

export function parseOptions(args: string[]): Options {
  try {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const { port, help, version } = values;
    if (!/^\d+$/.test(port) || Number(port) > 65535) {
      throw new Error(`--port is "${port}"; it must be a whole number from 0 to 65535`);
    }
    if (positionals.length > 1) {
      throw new Error(`${positionals.length} files are given; name the model alone`);
    }
    return { model: positionals[0], port: Number(port), open: !values['no-open'], help, version };
  } catch (cause) {
    // Node goes on to explain how to pass a file whose name starts with a dash.
    const [sentence] = (cause as Error).message.split(/\.\s/);
    throw new UsageError(`${sentence}. See rastrum --help.`, { cause });
  }
}

export function isUrl(model: string): boolean {
  return /^https?:\/\//i.test(model);
}

/** The first word is the subcommand, unless it is a file and the rest is what the viewer takes. */
export async function asksTo(subcommand: 'render' | 'check', args: string[]): Promise<boolean> {
  if (args[0] !== subcommand) return false;
  try {
    return parseOptions(args).help || !(await stat(subcommand)).isFile();
  } catch {
    return true;
  }
}

export async function checkFile(path: string, what = 'model'): Promise<void> {
  await access(path, constants.R_OK).catch((cause: NodeJS.ErrnoException) => {
    const missing = cause.code === 'ENOENT' || cause.code === 'ENOTDIR';
    const reason = missing ? 'the file does not exist' : `it cannot be read (${cause.code})`;
    throw new UsageError(`${path}: ${reason}.`, { cause });
  });
  const status = await stat(path);
  if (status.isDirectory())
    throw new UsageError(`${path}: it is a folder; name the ${what} in it.`);
  if (!status.isFile()) throw new UsageError(`${path}: it is not a regular file.`);
}
