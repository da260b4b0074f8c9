// Finds or installs a Chromium, and chooses the flags that give it WebGPU.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { chromium, type LaunchOptions } from 'playwright';
import { findProgram } from './programs.ts';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const COMMON_FLAGS = [
  '--enable-unsafe-webgpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Headless Chromium leaves the GPU off unless asked, and on Linux reaches it through Vulkan. */
const HARDWARE_FLAGS = [
  '--enable-gpu',
  ...(process.platform === 'linux' ? ['--enable-features=Vulkan', '--use-angle=vulkan'] : []),
];

/** With any fewer, compute works but drawing to a canvas fails. */
const SOFTWARE_FLAGS = [
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];

function findInstalled(): string | undefined {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsRoots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA];
  return findProgram(COMMANDS, [
    '/opt/google/chrome/chrome',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...windowsRoots.flatMap((root) =>
      root ? [join(root, 'Google/Chrome/Application/chrome.exe')] : [],
    ),
    chromium.executablePath(),
  ]);
}

/** Output goes to stderr, so that a caller's stdout stays its own. */
function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { env, stdio: ['ignore', 2, 2] }).status === 0;
}

function install(): void {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const manifest = createRequire(import.meta.url).resolve('playwright/package.json');
  const playwright = (...args: string[]): boolean =>
    succeeds(process.execPath, join(dirname(manifest), 'cli.js'), ...args);

  console.error("No Chrome or Chromium is installed. Downloading Playwright's Chromium.");
  if (playwright('install', '--no-shell', 'chromium')) {
    if (canUseApt) playwright('install-deps', 'chromium');
  } else if (canUseApt) {
    console.error("The download failed. Installing Debian's chromium package.");
    succeeds('apt-get', 'update');
    succeeds('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium');
  }
}

function findOrInstall(): string {
  const setting = process.env.RASTRUM_BROWSER;
  if (setting) {
    if (existsSync(setting)) return setting;
    throw new Error(`RASTRUM_BROWSER is ${setting}; it must be the path of Chrome or Chromium`);
  }
  if (!findInstalled()) install();
  const path = findInstalled();
  if (path) return path;
  throw new Error('Could not get a browser. Install Chrome or Chromium, or set RASTRUM_BROWSER.');
}

async function hasRealAdapter(options: LaunchOptions): Promise<boolean> {
  const browser = await chromium.launch(options);
  try {
    const page = await browser.newPage();
    // WebGPU needs a secure context: about:blank is not one, and a file is.
    await page.goto(new URL('.', import.meta.url).href);
    return await page.evaluate(async () => {
      const adapter = await navigator.gpu?.requestAdapter();
      return adapter?.info.isFallbackAdapter === false;
    });
  } finally {
    await browser.close();
  }
}

/** Options for Playwright's `chromium.launch`: the real GPU if there is one, else SwiftShader. */
export async function chromiumLaunchOptions(): Promise<LaunchOptions> {
  const executablePath = findOrInstall();
  const hardware = { executablePath, args: [...COMMON_FLAGS, ...HARDWARE_FLAGS] };
  if (await hasRealAdapter(hardware)) return hardware;
  return { executablePath, args: [...COMMON_FLAGS, ...SOFTWARE_FLAGS] };
}
