/** Mistakes that leave a compiled program running are named. */
import { describe, expect, test } from "vitest";
import { compileProgram, runProgram } from "../../dist/index.js";
import { folderWith } from "../cli/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { example, programText } from "./support.mjs";

describe("members that nothing uses", () => {
  const text = `import { Column, Direction, Edge, Vertex } from "scatter-combine/assembly";
import { Base } from "./base";
function outside(program: Typos): f64 { return program.lent(); }
export default class Typos extends Base {
  value!: Column<f64>;
  unread: u32 = 1;
  directon: Direction = Direction.In;
  scater(value: f64, edge: Edge): f64 { return value * 2; }
  get monotonic(): bool { return true; }
  static halt(): bool { return true; }
  weight(): f64 { return this.weight(); }
  lent(): f64 { return Typos.shared(); }
  static shared(): f64 { return 1; }
  get two(): f64 { return 2; }
  @inline inlined(): f64 { return this.two; }
  generic<T>(value: T): T { return value; }
  step(): f64 { return 3; }
  init(vertex: Vertex): bool {
    this.value.set(vertex, outside(this) + this.inlined() + this.generic<f64>(4) + this.walk());
    return false;
  }
}`;
  const base = `import { SumProgram, Vertex } from "scatter-combine/assembly";
export abstract class Base extends SumProgram<f64> {
  Finish(vertex: Vertex): void {}
  abstract step(): f64;
  walk(): f64 { return this.step(); }
  emit(vertex: Vertex): f64 { return 0; }
  apply(vertex: Vertex, sum: f64): bool { return false; }
}`;
  const expected = [
    'typos.as.ts:7: the field "directon" is never used. Did you mean "direction"?',
    'typos.as.ts:8: the method "scater" is never called. Did you mean "scatter"?',
    'typos.as.ts:9: the accessor "monotonic" is never used. Did you mean "monotone"?',
    'typos.as.ts:11: the method "weight" is never called. The engine has no hook of that name; rename it or remove it.',
    'typos.as.ts:10: the static method "halt" is never called. The engine calls it only without "static".',
    'base.ts:3: the method "Finish" is never called. Did you mean "finish"?',
  ];
  const { path, run } = folderWith({ "typos.as.ts": text, "base.ts": base });

  test("are named by the compiler and by a run", async () => {
    const program = await compileProgram(path("typos.as.ts"));
    const { value, stats } = await runProgram(await graphOf("a b"), program);
    expect([program.notices, stats.notices, value.get("a")]).toEqual([expected, expected, 10]);
  });

  test("are named by the command, from the cache and from a compiled file", async () => {
    const err = expected.map((notice) => `notice: ${notice}\n`).join("");
    expect(await run("compile typos.as.ts")).toMatchObject({ code: 0, err });
    for (const file of ["typos.as.ts", "typos.wasm"])
      expect(await run(`run ${file} -`, { input: "1 2\n" })).toMatchObject({ code: 0, err });
  });

  test.each(["pagerank", "widest-path", "earliest-arrival"])(
    "are not found in the example %s",
    async (name) => {
      expect((await compileProgram(example(name))).notices).toEqual([]);
    },
  );
});

test("a syntax error has its file and line", async () => {
  const { path } = folderWith({
    "main.as.ts": programText({ imports: 'import { ONE } from "./one";', expression: "ONE" }),
    "one.ts": "\nexport const ONE = = 1;",
    "broken.as.ts": programText({ init: "if (true {" }),
  });
  await expect(compileProgram(path("main.as.ts"))).rejects.toThrow("one.ts:2:");
  await expect(compileProgram(path("broken.as.ts"))).rejects.toThrow("broken.as.ts:7:");
});

describe("a column with the name of a property", () => {
  const { path, run } = folderWith({
    "flags.as.ts": programText({
      imports: 'import { EdgeColumn } from "scatter-combine/assembly";',
      fields: "flagged!: Column<bool>; toll!: EdgeColumn<f64>; weight!: EdgeColumn<f64>;",
      expression: "this.flagged.get(vertex) ? 1 : 0",
    }),
    "edges.csv": "source,target\na,b\n",
    "vertices.csv": "id,flagged\na,true\nb,false\n",
  });
  const runOn = (graph, params) => runProgram(graph, path("flags.as.ts"), { params });

  test("gets a notice until it is passed", async () => {
    const graph = await graphOf([["a", "b", { Toll: 5 }]]);
    await graph.setProperty("flagged", [true, false]);
    const unpassed = await runOn(graph);
    expect([...unpassed.value.values]).toEqual([0, 0]);
    expect(unpassed.stats.notices).toEqual([
      expect.stringMatching(
        /column "flagged" of Sample starts as all false.*params: \{ flagged: "flagged" \}/,
      ),
      expect.stringMatching(/edge column "toll" of Sample starts as all 0.*params: \{ toll: "Toll" \}/),
    ]);
    const { value, toll, stats } = await runOn(graph, { flagged: "flagged", toll: "Toll" });
    expect([[...value.values], [...toll.values], stats.notices]).toEqual([[1, 0], [5], []]);
  });

  test("gets another remedy for text and for weights, and no notice without the property", async () => {
    const graph = await graphOf("a b 3");
    await graph.setProperty("flagged", ["yes", "no"]);
    expect((await runOn(graph)).stats.notices).toEqual([
      expect.stringContaining("pass a function that converts it"),
      expect.stringContaining("Read those with edge.weight"),
    ]);
    expect((await runOn(await graphOf("a b"))).stats.notices).toEqual([]);
  });

  test("gets a notice from the command, whose flag works", async () => {
    const line = "run flags.as.ts edges.csv --vertices vertices.csv";
    const [flag] = /--param \w+=\w+/.exec((await run(line)).err);
    expect(await run(`${line} ${flag}`)).toEqual({
      code: 0,
      err: "",
      out: "id,value,flagged\na,1,true\nb,0,false\n",
    });
  });
});
