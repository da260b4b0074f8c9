import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface FileServer {
  origin: string;
  /** The paths that were asked for. */
  requests: string[];
}

/** Listens on a free loopback port until the test ends, and gives the origin. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A string is a redirect. */
export async function serveFiles(
  files: ReadonlyMap<string, Uint8Array | string>,
): Promise<FileServer> {
  const requests: string[] = [];
  const origin = await serve((request, response) => {
    let path;
    try {
      path = decodeURIComponent(request.url!.slice(1));
    } catch {
      return response.writeHead(400).end();
    }
    requests.push(path);
    const file = files.get(path);
    response.setHeader('access-control-allow-origin', '*');
    if (file === undefined) response.writeHead(404).end();
    else if (typeof file === 'string') response.writeHead(302, { location: file }).end();
    else response.writeHead(200, { 'content-length': file.length }).end(file);
  });
  return { origin, requests };
}
