// Every test of the source that needs no browser, and no GPU or driver.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { defineConfig } from 'vitest/config';
import { inNode, NODE_TESTS, VIEWER_TESTS } from './test/support/in-node.ts';

/** Whether a file imports tools/browser.ts, itself or through other files of the tests. */
function needsBrowser(path: string): boolean {
  const reached = new Set([path]);
  for (const file of reached) {
    if (!file.startsWith(`test${sep}`)) continue;
    const imports = readFileSync(file, 'utf8').matchAll(/^(?:import|}).* from '(\..*\.ts)';$/gm);
    for (const [, target] of imports) reached.add(join(dirname(file), target));
  }
  return reached.has(join('tools', 'browser.ts'));
}

const exclude = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .map((name) => join('test', name))
  .filter((path) => path.endsWith('.test.ts') && needsBrowser(path))
  .map((path) => path.replaceAll(sep, '/'));

export default defineConfig({
  test: { projects: [inNode('quick', [NODE_TESTS, VIEWER_TESTS], { exclude })] },
});
