import { algorithm } from "../algorithm.js";
import { SEED } from "./flags.js";

export const STRUCTURE = [
  algorithm({
    name: "triangles",
    summary: "count the triangles at each vertex and in all",
    load: async () => (await import("../../algorithms/triangles.js")).triangles,
    examples: ["friends.txt --top 10"],
  }),
  algorithm({
    name: "clustering",
    summary: "measure how closely each vertex's neighbours are linked",
    load: async () => (await import("../../algorithms/clustering.js")).clustering,
    flags: [{ usage: "--ignore-direction", about: "read a directed graph as undirected" }],
    examples: ["friends.txt --undirected --out clustering.csv"],
  }),
  algorithm({
    name: "kcore",
    summary: "find each vertex's core number",
    load: async () => (await import("../../algorithms/kcore.js")).kcore,
    examples: ["friends.txt --top 10"],
  }),
  algorithm({
    name: "coloring",
    summary: "colour the vertices so that neighbours differ",
    load: async () => (await import("../../algorithms/coloring.js")).coloring,
    hasNumberLabels: true,
    flags: [SEED],
    examples: ["conflicts.csv --out slots.csv"],
  }),
  algorithm({
    name: "spanning-forest",
    summary: "list the edges of a minimum spanning forest",
    load: async () => (await import("../../algorithms/spanning-forest.js")).spanningForest,
    examples: ["roads.gr --out forest.csv", "routes.csv --weight km"],
  }),
  algorithm({
    name: "matching",
    summary: "list the edges of a matching with at least half the best weight",
    load: async () => (await import("../../algorithms/matching.js")).matching,
    flags: [SEED],
    examples: ["affinities.csv --out pairs.csv"],
  }),
  algorithm({
    name: "bipartite-matching",
    summary: "list the edges of a maximal matching of a bipartite graph",
    load: async () => (await import("../../algorithms/bipartite-matching.js")).bipartiteMatching,
    flags: [SEED],
    examples: ["applications.csv --out placements.csv"],
  }),
];
