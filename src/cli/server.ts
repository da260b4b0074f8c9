import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sirv from 'sirv';
import { UsageError } from '../node/command-line.ts';
import { createModelFiles } from './model-files.ts';

const LOOPBACK = '127.0.0.1';

interface Serving {
  siteFolder: string;
  modelPath?: string;
  port: number;
}

function refuse(response: ServerResponse, status: number): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'content-type': 'text/plain' }).end(STATUS_CODES[status]);
}

/** Another site can point its own name at the loopback address, but cannot change this header. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const match = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? '');
  return match !== null && Number(match[1] ?? 80) === socket.localPort;
}

async function sendFile(path: string, response: ServerResponse): Promise<void> {
  const file = await open(path);
  try {
    response.writeHead(200, {
      // Never a type that a browser would run.
      'content-type': 'application/octet-stream',
      'content-length': (await file.stat()).size,
      'cache-control': 'no-store',
    });
    if (response.req.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream(), response);
  } finally {
    await file.close();
  }
}

/** Serves the page, the model and its side files, and gives the URL that opens the model. */
export async function serve({ siteFolder, modelPath, port }: Serving): Promise<URL> {
  const modelHref = `model/${encodeURIComponent(basename(modelPath ?? ''))}`;
  const findModelFile = modelPath ? createModelFiles(modelPath, modelHref) : undefined;
  // sirv lists the folder now, and serves nothing that is not on the list.
  const sendSite = sirv(siteFolder, { etag: true, maxAge: 0 });

  const server = createServer((request, response) => {
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    if (!isOwnHost(request)) return refuse(response, 403);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405);
    const sendModelFile = async (): Promise<void> => {
      const path = await findModelFile?.(request.url!);
      if (path === undefined) refuse(response, 404);
      else await sendFile(path, response);
    };
    sendSite(request, response, () => void sendModelFile().catch(() => refuse(response, 404)));
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'is already in use' : `is refused (${cause.code})`;
    throw new UsageError(`port ${port} ${reason}. Choose another, or leave out --port.`, { cause });
  });

  const url = new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  if (modelPath) url.search = `model=${encodeURIComponent(modelHref).replace('%2F', '/')}`;
  return url;
}
