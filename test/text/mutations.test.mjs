import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../dist/runtime/errors.js";
import { parse, randomIntegers, scratch } from "./support.mjs";

const file = scratch();
const MUTANTS = 100;

const SAMPLES = {
  "list.txt": "# remark\n1 2 0.5\n2 30 1e3\n30 1 7\n",
  "braces.txt": "a b {'weight': 2}\nb c {}\n",
  "commas.csv": "a,b,{'weight': np.float64(2.5), 'note': 'x, \\'y'}\nb,c,{'at': (1, [2]), 'weight': 3}\n",
  "adjacency.csv": ',a,"b,\nc",d\na,0,1.5,\n"b,\nc",TRUE,0,NA\nd,2,0,0\n',
  "bare.txt": "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
  "incidence.tsv": "who\te1\te2\te3\nash\t1\t0\t1\nelm\t0\t1\t1\n",
  "labels.txt": '"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"\n',
  "matrix.json": '[["","a","b"],["a",0,1],["b",2,0]]',
  "table.csv": 'Title\nSource,Target,Type,Weight,note\n"a,""b",é,Directed,1.5,"x\ny"\né,c,Undirected,2,7\n',
  "semicolons.csv": "sep=;\nfrom;to;weight\na;b;1.234,5\nb;c;2,5\n",
  "wide.tsv": Buffer.from("\ufefffrom\tto\na\tb\n", "utf16le"),
  "lists.adjlist": 'a b "c d"\nb\nc a # remark\n',
  "sparse.mtx": "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 0.5\n3 2 -4\n",
  "dense.mtx": "%%MatrixMarket matrix array real general\n2 2\n1\n0\n2\n3\n",
  "roads.gr": "c remark\np sp 3 2\na 1 2 5\na 2 3 4\n",
  "out.sized": "% bip posweighted\n% 2 2 2\n1 2 3 99\n2 1 4 98\n",
  "out.unsized": "% bip unweighted\n1 2\n2 1\n",
  "list.gz": gzipSync("1 2\n2 3\n"),
  "vertices.csv": 'id,name,age\na,"Ann, B",3\nb,Bo,\n',
};

const INSERTS = [
  '"',
  '""',
  ",",
  ";",
  "\t",
  " ",
  "\n",
  "\r",
  "#",
  "%",
  "\0",
  "-",
  ".",
  "{",
  "0",
  "99999999999",
  "\xff",
];

function mutate(sample, random) {
  let text = Buffer.from(sample).toString("latin1");
  for (let changes = 1 + random(3); changes > 0; changes--) {
    const [at, other] = [random(text.length + 1), random(text.length + 1)];
    const middle = [
      INSERTS[random(INSERTS.length)],
      text.slice(other, other + 9),
      String.fromCharCode(random(256)),
      "",
    ];
    text = text.slice(0, at) + middle[random(4)] + text.slice(at + [0, 0, 1, 1, 5, text.length][random(6)]);
  }
  return Buffer.from(text, "latin1");
}

test.each(Object.entries(SAMPLES))(
  "a damaged %s gives a sound graph or an input error",
  async (name, sample) => {
    const random = randomIntegers(name.length + sample.length);
    const isVertices = name.startsWith("vertices");
    const outcomes = new Set();
    for (let mutant = 0; mutant < MUTANTS; mutant++) {
      const content = mutant === 0 ? sample : mutate(sample, random);
      const path = file(name, content);
      const graph = await (isVertices ? parse(file("edge", "a b"), { vertices: path }) : parse(path)).catch(
        (error) => error,
      );
      const shown = JSON.stringify(content.toString("latin1"));
      outcomes.add(graph instanceof Error);
      if (graph instanceof Error) {
        expect(graph, `${shown}: ${graph.stack}`).toBeInstanceOf(InputError);
        expect(graph.message, shown).toContain(name);
        expect(graph.message, shown).not.toMatch(/\p{Cc}|undefined/u);
      } else {
        expect(graph.edges.flat(), shown).not.toContain(undefined);
        expect(new Set(graph.ids).size, shown).toBe(graph.ids.length);
      }
    }
    expect(outcomes.size).toBe(2);
  },
);
