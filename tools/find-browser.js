// Prints the path of the tests' `chromium` or `firefox`, or fails with the reason why there is none.
import { log } from 'node:console';
import { argv } from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { runnerImport } from 'vite';

const load = async (name) =>
  (await runnerImport(fileURLToPath(new URL(name, import.meta.url)))).module;

if (argv[2] === 'firefox') log((await load('firefox.ts')).findFirefox());
else log((await (await load('browser.ts')).chromiumLaunchOptions()).executablePath);
