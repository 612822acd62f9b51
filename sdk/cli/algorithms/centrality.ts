import { algorithm } from "../algorithm.js";
import { IDS, number } from "../flag.js";
import type { Flag } from "../flag.js";
import { SEED, directionFlag } from "./flags.js";

const LENGTHS: Flag = { usage: "--weighted", about: "take weights as lengths" };

const DISTANCE_FLAGS: readonly Flag[] = [
  { usage: "--sources <ids>", about: "score only these, separated by commas", ...IDS },
  directionFlag("measure distances from each vertex, or to it (out)"),
  LENGTHS,
];

export const CENTRALITY = [
  algorithm({
    name: "degree",
    summary: "count each vertex's edges",
    load: async () => (await import("../../algorithms/degree.js")).degree,
    flags: [
      directionFlag("which edges to count (both)"),
      { usage: "--weighted", about: "add up their weights" },
      { usage: "--count-loops-twice", about: "count an undirected loop at both its ends" },
    ],
    examples: ["routes.csv --direction in --top 10"],
  }),
  algorithm({
    name: "betweenness",
    summary: "count the shortest paths that pass through each vertex",
    load: async () => (await import("../../algorithms/betweenness.js")).betweenness,
    flags: [
      { usage: "--sources <ids>", about: "count only paths from these, separated by commas", ...IDS },
      { usage: "--samples <n>", about: "estimate from this many random sources", parse: number },
      SEED,
      { usage: "--normalized", about: "divide by the number of pairs of other vertices" },
      LENGTHS,
    ],
    examples: ["routes.csv --top 10", "links.txt.gz --samples 200 --normalized --out betweenness.csv"],
  }),
  algorithm({
    name: "closeness",
    summary: "rank vertices by their mean distance to those that they reach",
    load: async () => (await import("../../algorithms/closeness.js")).closeness,
    flags: [
      ...DISTANCE_FLAGS,
      { usage: "--wasserman-faust", about: "scale by the share of vertices that are reached" },
    ],
    examples: ["routes.csv --wasserman-faust --top 10"],
  }),
  algorithm({
    name: "harmonic",
    summary: "rank vertices by the sum of their inverse distances",
    load: async () => (await import("../../algorithms/harmonic.js")).harmonic,
    flags: [...DISTANCE_FLAGS, { usage: "--normalized", about: "divide by the number of other vertices" }],
    examples: ["links.txt.gz --direction in --top 10"],
  }),
];
