#!/usr/bin/env node
/**
 * Runs the build's bundle of the command line, which starts much sooner than its two hundred files. V8's code cache
 * of it saves more where Node is the very one that built it; any other compiles the source.
 *
 *   bundle.cache: | stamp: one line of text | V8's code cache |
 */
import fs = require("node:fs");
import url = require("node:url");
import vm = require("node:vm");
import zlib = require("node:zlib");

const [SOURCE, CACHE] = [`${__dirname}/bundle.js`, `${__dirname}/bundle.cache`];

const source = fs.readFileSync(SOURCE);

/**
 * What a code cache depends on. V8 checks its own version and flags, and only the length of the source. It crashes
 * on a damaged cache, and on one from another build of Node with the same V8. The size of the executable tells
 * apart two builds of one version. The cache holds bytecode, so the processor's features do not matter.
 */
function stampOf(code: Buffer): string {
  const { version, versions, platform, arch, execPath } = process;
  const node = [version, versions.v8, platform, arch, fs.statSync(execPath).size];
  return `${[...node, zlib.crc32(source), code.length, zlib.crc32(code)].join(" ")}\n`;
}

function readCache(): Buffer | undefined {
  try {
    const file = fs.readFileSync(CACHE);
    const start = file.indexOf("\n") + 1;
    const code = file.subarray(start);
    return file.toString("utf8", 0, start) === stampOf(code) ? code : undefined;
  } catch {
    // The cache only saves time.
    return undefined;
  }
}

const script = new vm.Script(source.toString(), { filename: SOURCE, cachedData: readCache() });

// The build sets this for one run, so that the functions that a run needs are in the cache.
if (process.env.SCATTER_COMBINE_SAVE_COMPILED) {
  process.on("exit", () => {
    const code = script.createCachedData();
    fs.writeFileSync(CACHE, Buffer.concat([Buffer.from(stampOf(code)), code]));
  });
}

const ownUrl = (file: string) => new URL(file, url.pathToFileURL(__filename)).href;
(script.runInThisContext() as (...given: unknown[]) => void)(require, ownUrl, (name: string) => import(name));
