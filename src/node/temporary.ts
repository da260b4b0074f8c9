import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** It lasts as long as the process. Never a shared name, since another user could fill it. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rastrum-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
