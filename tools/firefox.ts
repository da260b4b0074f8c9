import { spawn, spawnSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './programs.ts';

const FIREFOX_PREFERENCES = {
  'dom.webgpu.enabled': true,
  'gfx.webgpu.ignore-blocklist': true,
  'dom.max_script_run_time': 0,
  // A new profile would otherwise call home and open tabs while we measure.
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

export function findFirefox(): string {
  const command =
    process.env.RASTRUM_FIREFOX ||
    findProgram(['firefox', 'firefox-esr'], ['/Applications/Firefox.app/Contents/MacOS/firefox']);
  if (command && spawnSync(command, ['--version']).status === 0) return command;
  throw new Error(
    `Could not run ${command ?? 'Firefox'}. Set RASTRUM_FIREFOX to the path of one that is no snap.`,
  );
}

/**
 * Opens a page, and gives the function that closes the browser. Playwright drives only its own
 * build of Firefox, so this one is merely started.
 */
export async function openFirefox(
  url: string,
  onFailure: (error: Error) => void,
): Promise<() => Promise<void>> {
  const command = findFirefox();
  const profile = await mkdtemp(join(tmpdir(), 'rastrum-firefox-'));
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  await writeFile(join(profile, 'user.js'), lines.join(''));
  const args = ['--headless', '--no-remote', '--profile', profile, url];
  const firefox = spawn(command, args, { stdio: 'ignore' });
  const closed = new Promise((resolve) => firefox.on('close', resolve));
  firefox.on('error', onFailure);
  const onEarlyClose = (): void => onFailure(new Error('Firefox closed during the run'));
  firefox.on('close', onEarlyClose);
  return async () => {
    firefox.off('close', onEarlyClose);
    firefox.kill();
    await closed;
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  };
}
