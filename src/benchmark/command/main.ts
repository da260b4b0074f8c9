import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright';
import { chromiumLaunchOptions } from '../../../tools/browser.ts';
import { openFirefox } from '../../../tools/firefox.ts';
import { toJson } from '../export.ts';
import { crossoverChart } from './chart.ts';
import { type Options, parseOptions } from './options.ts';
import { runParse } from './parse/run.ts';
import { formatReport, type FullReport } from './print.ts';
import type { Message } from './protocol.ts';
import { runRenderCommand } from './render-command.ts';
import { serve } from './server.ts';

/** Opens a page, and gives the function that closes the browser. */
type Open = (url: string, onFailure: (error: Error) => void) => Promise<() => Promise<void>>;

const openChromium: Open = async (url, onFailure) => {
  const options = await chromiumLaunchOptions();
  // On a software adapter, one frame of a scale case can outlast the watchdog.
  const args = [...(options.args ?? []), '--disable-gpu-watchdog'];
  const browser = await chromium.launch({ ...options, args, handleSIGINT: false });
  browser.on('disconnected', () => onFailure(new Error('Chromium closed during the run')));
  const visit = async (): Promise<void> => {
    const tab = await browser.newPage();
    tab.on('crash', () => onFailure(new Error('The page crashed; it may have run out of memory')));
    await tab.goto(url, { waitUntil: 'commit' });
  };
  visit().catch(onFailure);
  return () => browser.close();
};

const OPEN_BROWSER = { chromium: openChromium, firefox: openFirefox };

const START_SECONDS = 120;

/** Runs the page to its end, handing over each message. */
async function runInBrowser(
  options: Options,
  onMessage: (message: Message) => void,
): Promise<void> {
  let finish!: (error?: Error) => void;
  const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
  const silence = new Error(`The page did not start within ${START_SECONDS} s`);
  const startTimer = setTimeout(() => finish(silence), START_SECONDS * 1000).unref();
  process.once('SIGINT', () => finish(new Error('Interrupted')));
  const server = await serve(options.plan, (message) => {
    clearTimeout(startTimer);
    if (message.kind === 'done') finish();
    else if (message.kind === 'error') finish(new Error(message.text));
    else onMessage(message);
  });
  try {
    const closeBrowser = await OPEN_BROWSER[options.browser](server.url, finish);
    const error = await finished;
    await closeBrowser();
    if (error) throw error;
  } finally {
    await server.close();
  }
}

async function run(options: Options): Promise<void> {
  const { pictureFolder, chartFile, json } = options;
  if (pictureFolder !== undefined) mkdirSync(pictureFolder, { recursive: true });
  if (chartFile !== undefined) mkdirSync(dirname(chartFile), { recursive: true });
  let report: FullReport | undefined;
  try {
    await runInBrowser(options, (message) => {
      switch (message.kind) {
        case 'environment':
          report = { environment: message.environment, workloads: [], sweep: [], scale: [] };
          return;
        case 'progress':
          return console.error(message.text);
        case 'headline':
          if (report) Object.assign(report, message.findings);
          return;
        case 'workShapes':
          return report?.workShapes?.push(message.result);
        case 'workloads':
        case 'sweep':
          return report?.[message.kind].push(message.result);
        case 'scale':
          if (!message.result.passed) process.exitCode = 1;
          return report?.scale.push(message.result);
        case 'work':
          if (report) report.work = message.result;
          return;
        case 'picture': {
          const path = join(pictureFolder!, `${message.name.replace(/[^\w.]+/g, '-')}.png`);
          return writeFileSync(path, message.pngBase64, 'base64');
        }
      }
    });
  } finally {
    // A run that failed late still shows what it had measured.
    if (report) console.log(json ? toJson(report) : `\n${formatReport(report)}`);
  }
  if (report?.workShapes?.some(({ exact }) => !exact)) process.exitCode = 1;
  if (report && chartFile !== undefined) writeFileSync(chartFile, crossoverChart(report));
}

export async function main(): Promise<void> {
  try {
    const options = parseOptions(process.argv.slice(2));
    if (options.help) console.log(options.help);
    else if (options.parse) await runParse(options.parse, options.json);
    else if (options.command) await runRenderCommand(options.plan.size, options.json);
    else await run(options);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
