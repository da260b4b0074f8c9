import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { USER_ENV } from '../package/run.ts';

/** Runs a command until the test ends, and gives the first URL that it prints. */
export function start(cwd: string, [command, ...args]: string[], env = {}): Promise<URL> {
  // In a group of its own, because npx puts a shell between itself and the server.
  const child = spawn(command, args, { cwd, env: { ...USER_ENV, ...env }, detached: true });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid!);
    await closed;
  });
  return new Promise((resolve, reject) => {
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    child.stdout.on('data', (text) => {
      const match = /(http:\/\/\S+)\n/.exec((printed += text));
      if (match) resolve(new URL(match[1]));
    });
    void closed.then(() => reject(new Error(`the command ended: ${printed}`)));
  });
}

/** Unlike fetch, sends the path and the Host header exactly as they are given. */
export async function request(
  { hostname, port }: URL,
  path: string,
  options: { method?: string; headers?: { host: string } } = {},
): Promise<{ status: number; body: Buffer }> {
  const [response] = await once(
    get({ hostname, port, path, agent: false, ...options }),
    'response',
  );
  return { status: response.statusCode, body: await buffer(response) };
}
