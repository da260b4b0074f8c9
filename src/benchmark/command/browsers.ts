import { chromium } from 'playwright';
import { chromiumLaunchOptions } from '../../../tools/browser.ts';
import { openFirefox } from '../../../tools/firefox.ts';

/** Opens a page, and gives the function that closes the browser. */
type Open = (url: string, onFailure: (error: Error) => void) => Promise<() => Promise<void>>;

const openChromium: Open = async (url, onFailure) => {
  const options = await chromiumLaunchOptions();
  // On a software adapter, one frame of a scale case can outlast the watchdog.
  const args = [...(options.args ?? []), '--disable-gpu-watchdog'];
  const browser = await chromium.launch({ ...options, args, handleSIGINT: false });
  browser.on('disconnected', () => onFailure(new Error('Chromium closed during the run')));
  const visit = async (): Promise<void> => {
    const page = await browser.newPage();
    page.on('crash', () => onFailure(new Error('The page crashed; it may have run out of memory')));
    await page.goto(url, { waitUntil: 'commit' });
  };
  visit().catch(onFailure);
  return () => browser.close();
};

export const OPEN_BROWSER = { chromium: openChromium, firefox: openFirefox };
