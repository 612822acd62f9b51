import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { runScript, scratch } from "./support.mjs";

const file = scratch();
const MB = 2 ** 20;
const [MAX_PEAK_MB, TIME_CAP_MS] = [500, 60_000];

const repeated = (text, megabytes) => Buffer.concat(Array(megabytes).fill(gzipSync(Buffer.alloc(MB, text))));
const columns = (count) => Array.from({ length: count }, (_, column) => `c${column}`).join(",");

const FILES = {
  "long-id.txt": [`a b\nb ${"c".repeat(2 ** 16)}\n`, /line 2: .*limit of 65535 bytes/],
  "long-line.txt": [Buffer.alloc(65 * MB, "a").fill("a b\n", 0, 40), /line 11: .*limit of 67108864 bytes/],
  "wide.csv": [`${columns(5000)}\n`, /limit of 4096/],
  "wide-matrix.csv": [
    `${columns(2 ** 15 + 2)}\n${`${"0,".repeat(2 ** 15 + 1)}1\n`.repeat(8)}`,
    /limit of 32768/,
  ],
  "cut-matrix.csv": [
    `${columns(2 ** 15)}\n${`${"0,".repeat(2 ** 15 - 1)}1\n`.repeat(64)}`,
    /32768 columns, but 64 rows/,
  ],
  "sparse.csv": [`from,to,${columns(4000)}\n${"a,b\n".repeat(MB)}`, /leave out nearly all/],
  "declared.mtx": [
    "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n",
    /limit/,
  ],
  "boastful.gr": ["p sp 2000000000 999999999999\na 1 2 3\n", /cut off/],
  "blank-bomb.gz": [repeated("\n", 1024), /limit/],
  "comment-bomb.gz": [repeated("#\n", 1024), /limit/],
  "edge-bomb.gz": [repeated("1 2\n", 1024), /expands more than the limit/],
};

test(
  "input past a limit is refused, within a cap on memory and time",
  () => {
    const paths = Object.entries(FILES).map(([name, [content]]) => file(name, content));
    const script = `const messages = [];
      for (const path of ${JSON.stringify(paths)})
        messages.push(await sdk.loadGraph(path, { threads: 2 }).then(() => "loaded", (error) => error.name + error.message));
      console.log(JSON.stringify({ messages, peakMB: process.resourceUsage().maxRSS / 1024 }));`;
    const output = runScript(script, { flags: ["--max-old-space-size=64"], timeout: TIME_CAP_MS });
    const { messages, peakMB } = JSON.parse(output);
    expect(messages).toEqual(Object.values(FILES).map(([, message]) => expect.stringMatching(message)));
    expect(messages.filter((message) => !message.startsWith("InputError"))).toEqual([]);
    expect(peakMB).toBeLessThan(MAX_PEAK_MB);
  },
  2 * TIME_CAP_MS,
);
