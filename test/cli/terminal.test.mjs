import { describe, expect, test } from "vitest";
import { EXAMPLE, folderWith } from "./support.mjs";

const TITLE_AND_COLOR = "\x1b]0;title\x07\x9b31m";
const folder = folderWith({
  "chain.txt": "a b\nb c\nx y\n",
  "controls.csv": `from,to,${TITLE_AND_COLOR}\n"${TITLE_AND_COLOR}","two\nlines\u202e",1\n`,
});

describe.runIf(process.platform === "linux").concurrent("on a terminal", () => {
  test("a result is a summary and ten rows", async () => {
    const { code, out } = await folder.runOnTerminal(["pagerank", EXAMPLE]);
    expect(code).toBe(0);
    expect(out).toMatch(/120 vertices, 270 directed edges[^]*converged +yes\n\nid +rank\nLarkby +0\.\d+\n/);
    expect(out).toMatch(/\n(\w+ +0\.\d+\n){10}\n10 of 120 vertices/);
  });

  test("components are listed by size", async () => {
    expect((await folder.runOnTerminal("wcc chain.txt")).out).toMatch(
      /count +2\n\ncomponent +vertices\na +3\nx +2\n/,
    );
  });

  test("--top gives the largest groups", async () => {
    expect((await folder.runOnTerminal("wcc chain.txt --top 1")).out).toMatch(
      /\n\nid +component +size\na +a +3\n$/,
    );
  });

  test.each([
    ["pagerank controls.csv"],
    ["pagerank controls.csv --out -"],
    ["convert controls.csv -"],
    [["sssp", "controls.csv", "--source", TITLE_AND_COLOR, "--target", "two\nlines\u202e"]],
    [["bfs", "chain.txt", "--source", TITLE_AND_COLOR]],
    [["info", `${TITLE_AND_COLOR}.csv`]],
    [["info", "chain.txt", `--${TITLE_AND_COLOR}`]],
  ])("control characters are escaped: %j", async (line) => {
    // The progress bar moves the cursor on a slow machine, and a dumb terminal gets none.
    const { out } = await folder.runOnTerminal(line, (command) => `TERM=dumb ${command}`);
    expect(out).toMatch(/\\(u001b|x1B)]0;title/);
    expect(out).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test("long work shows a progress bar", async () => {
    const slowReader = (command) => `${command} | (head -c 1 >/dev/null; sleep 1; cat >/dev/null)`;
    const { out } = await folder.runOnTerminal("generate rmat --scale 14 --out -", slowReader);
    expect(out).toMatch(/generating █+░* \d+%/);
  });
});
