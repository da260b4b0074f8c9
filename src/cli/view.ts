// Serves the viewer, and opens it. This runs from dist/lib/, beside dist/site/.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { checkFile, isUrl } from './files.ts';
import { serve } from './server.ts';

async function openBrowser(url: string): Promise<void> {
  const complain = (): void => console.error('No browser could be opened. Open the URL yourself.');
  try {
    (await open(url)).on('error', complain).on('exit', (status) => status && complain());
  } catch {
    complain();
  }
}

export async function view(
  model: string | undefined,
  port: number,
  opensBrowser: boolean,
): Promise<void> {
  const isRemote = model !== undefined && isUrl(model);
  if (model !== undefined && !isRemote) await checkFile(model);
  const url = await serve({
    siteFolder: resolve(fileURLToPath(import.meta.url), '../../site'),
    modelPath: isRemote ? undefined : model,
    port,
  });
  if (isRemote) url.searchParams.set('model', model);
  console.log(`${url.href}\nPress Ctrl+C to stop.`);
  if (opensBrowser) await openBrowser(url.href);
}
