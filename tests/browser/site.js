// Serves dist/ under a sub-path, as a plain static host would, and says how to start the browser.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = new URL("../../dist/", import.meta.url);
const SUB_PATH = "/courses/dg/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export const launchOptions = {
  executablePath: process.env.CHROMIUM || undefined,
  args: ["--disable-quic"],
};

export const firefoxOptions = {
  executablePath: process.env.FIREFOX,
  downloadsPath: fileURLToPath(new URL("../../test-results/downloads/", import.meta.url)),
};

/** A file of dist/, or null. */
export function built(name) {
  return readFile(new URL(`./${name}`, DIST)).catch(() => null);
}

/** A test can change what is served through `read`, whose bytes may have a media `type`, cut the line with `isDown`, and ask for a `login`, as “name:password”. */
export async function serve(read = built) {
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.socket.destroy();
    if (site.login && request.headers.authorization !== `Basic ${btoa(site.login)}`) {
      return response.writeHead(401, { "www-authenticate": 'Basic realm="course"' }).end("Log in first.");
    }
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pathname.startsWith(SUB_PATH) && (await site.read(name));
    // As on GitHub Pages, which lets a browser keep any file for ten minutes.
    const headers = { "content-type": body?.type ?? TYPES[extname(name)] ?? "text/plain", "cache-control": "max-age=600" };
    // A script that holds only types is minified to nothing.
    if (body || body === "") response.writeHead(200, headers).end(body);
    else response.writeHead(404).end();
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const site = {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    read,
    isDown: false,
    login: "",
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return site;
}

/** The lessons, as the page gets them. */
export async function builtLessons() {
  return JSON.parse(await built(`${await buildFolder()}/lessons.json`)).lessons;
}

/** The folder that holds this build's files. */
export async function buildFolder() {
  return `${await built("index.html")}`.match(/build-\w+/)[0];
}
