import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DIST_DIR = resolve(fileURLToPath(new URL('../..', import.meta.url)), process.env.DIST_DIR ?? 'dist');

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * A plain static host on a free loopback port. `folders` maps URL prefixes to folders, and `files` paths to their
 * content; both may be changed while it runs, as may `refuses`.
 */
export async function serveStatic({ folders = {}, files = {}, headers = {} }) {
  const site = { folders, files, requests: [], refuses: (path) => path === undefined };
  const read = async (path) => {
    const prefix = Object.keys(site.folders).findLast((candidate) => path.startsWith(candidate));
    return site.files[path] ?? readFile(join(site.folders[prefix], normalize(`/${path.slice(prefix.length)}`)));
  };
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).replace(/\/$/, '/index.html');
    site.requests.push(path);
    const body = site.refuses(path) ? undefined : await read(path).catch(() => undefined);
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': type,
      'cache-control': 'no-store',
      ...headers,
    });
    response.end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return Object.assign(site, {
    origin: `http://localhost:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  });
}
