// How ./dev gets its tools, against a local server that is laid out as the makers' releases are.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const SCRIPT = fileURLToPath(new URL("../scripts/tools.sh", import.meta.url));
const versionOf = (name) => readFileSync(SCRIPT, "utf8").match(new RegExp(`${name}_VERSION=(\\S+)`))[1];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

const TOOLS = {
  trunk: {
    need: "need_trunk",
    version: versionOf("TRUNK"),
    address: /^\/trunk-rs\/trunk\/releases\/download\/v[\d.]+\/trunk-\w+-(unknown-linux-gnu|apple-darwin)\.tar\.gz(?<sum>\.sha256)?$/,
    inside: "trunk",
    checksum: (hash) => `${hash}\n`,
  },
  "wasm-bindgen": {
    need: "need_bindgen",
    version: versionOf("BINDGEN"),
    address: /^\/wasm-bindgen\/wasm-bindgen\/releases\/download\/([\d.]+)\/wasm-bindgen-\1-\w+-(unknown-linux-musl|apple-darwin)\.tar\.gz(?<sum>\.sha256sum)?$/,
    inside: "wasm-bindgen-for-this-machine/wasm-bindgen",
    checksum: (hash) => `${hash}  gh-release/archive.tar.gz\n`,
  },
};

function writeProgram(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** An empty home, in which the package managers only say that they were called. */
function machine(t) {
  const home = mkdtempSync(join(tmpdir(), "downwind-"));
  t.after(() => rmSync(home, { recursive: true }));
  writeProgram(`${home}/bin/cargo`, `[ "$1" = --version ] && echo "cargo 1.89.0" || echo "compiled $*"`);
  for (const name of ["micromamba", "apt-get", "trunk", "wasm-bindgen"]) writeProgram(`${home}/bin/${name}`, "exit 1");
  const run = (commands, variables = {}) =>
    new Promise((done) => {
      const env = { HOME: home, PATH: `${home}/bin:/usr/bin:/bin`, ...variables };
      execFile("bash", ["--norc", "-euo", "pipefail", "-c", `source "$0"; ${commands}`, SCRIPT], { env }, (fault, out, err) =>
        done({ isFailed: fault !== null, text: out + err }),
      );
    });
  return { home, run };
}

for (const [name, tool] of Object.entries(TOOLS)) {
  async function install(t, { body = `echo ${name} ${tool.version}`, isDamaged = false, isPublished = true }) {
    const { home, run } = machine(t);
    writeProgram(`${home}/release/${tool.inside}`, body);
    const archive = execFileSync("tar", ["-czf", "-", "-C", `${home}/release`, tool.inside]);
    const server = createServer((request, response) => {
      const match = isPublished && request.url.match(tool.address);
      if (!match) response.writeHead(404).end();
      else if (match.groups.sum) response.end(tool.checksum(sha256(archive)));
      else response.end(isDamaged ? Buffer.concat([archive, Buffer.from([0])]) : archive);
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    t.after(() => server.close());
    const result = await run(tool.need, { DOWNWIND_RELEASES: `http://127.0.0.1:${server.address().port}` });
    return { ...result, isInstalled: existsSync(`${home}/.cache/downwind/bin/${name}`) };
  }

  test(`${name} comes from its makers, and nothing is compiled`, async (t) => {
    const { isFailed, isInstalled, text } = await install(t, {});
    assert.deepEqual([isFailed, isInstalled], [false, true], text);
    assert.doesNotMatch(text, /compiled/);
  });

  test(`an archive of ${name} that fails its checksum stops the script`, async (t) => {
    const { isFailed, isInstalled, text } = await install(t, { isDamaged: true });
    assert.deepEqual([isFailed, isInstalled], [true, false]);
    assert.match(text, /does not match its checksum/);
  });

  for (const [why, fault] of Object.entries({ "is not published": { isPublished: false }, "does not run here": { body: "exit 1" } })) {
    test(`${name} is compiled if its binary ${why}`, async (t) => {
      const { isFailed, isInstalled, text } = await install(t, fault);
      assert.deepEqual([isFailed, isInstalled], [false, false], text);
      assert.match(text, new RegExp(`compiled install .*${name}.* --version ${tool.version}`));
    });
  }
}

test("NO_COLOR reaches Trunk in a form that it accepts", async (t) => {
  const { run } = machine(t);
  assert.equal((await run("printenv NO_COLOR", { NO_COLOR: "1" })).text, "true\n");
  assert.ok((await run("printenv NO_COLOR", { NO_COLOR: "" })).isFailed);
});

test("a Rust that is too old is named", async (t) => {
  const { run } = machine(t);
  assert.ok(!(await run("need_rust 88")).isFailed);
  assert.match((await run("need_rust 90")).text, /needs Rust 1\.90 or later, and finds 1\.89/);
});

test("Firefox is left out on request, and where it is a snap", async (t) => {
  const { home, run } = machine(t);
  const chosen = async (FIREFOX) => (await run('need_firefox 2>/dev/null; echo "$FIREFOX"', { FIREFOX })).text.trim();
  writeProgram(`${home}/plain/firefox`, "exit 0");
  writeProgram(`${home}/ubuntu/firefox`, "exec /snap/bin/firefox");
  assert.equal(await chosen(`${home}/plain/firefox`), `${home}/plain/firefox`);
  assert.notEqual(await chosen(`${home}/ubuntu/firefox`), `${home}/ubuntu/firefox`);
  assert.equal(await chosen("none"), "");
});
