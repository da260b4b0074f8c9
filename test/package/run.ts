import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = resolve(fileURLToPath(import.meta.url), '../../..');

/** As in a user's shell: without what `npm run` and Vitest have set. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|VITEST|FORCE_COLOR)/.test(name),
  ),
);

/** Gives what the command prints, or rejects with that and its `status`. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: USER_ENV }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const failure = new Error(`${[command, ...args].join(' ')}\n${stdout}${stderr}`);
      reject(Object.assign(failure, { status: error.code, stderr }));
    });
  });
}
