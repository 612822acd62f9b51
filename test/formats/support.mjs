import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Graphology from "graphology";
import { afterAll } from "vitest";
import { loadGraph, toGraphology } from "../../dist/index.js";

export const SDK = new URL("../../dist/index.js", import.meta.url).href;

export const casePath = (name) => fileURLToPath(new URL(`../cases/fixtures/${name}`, import.meta.url));
export const fixturePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Returns a function that gives a path in a folder which goes after the tests, and writes `content` there. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "formats-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

const sortedEntries = (object) => Object.entries(object).sort();
const byText = (a, b) => (a < b ? -1 : Number(a > b));

/** Vertices and edges with their attributes, in an order that does not depend on the file's. */
export function outline(directed, vertices, edges) {
  const key = ([source, target, attributes]) => JSON.stringify([source, target, sortedEntries(attributes)]);
  const ends = ([source, target, attributes = {}]) =>
    directed || `${source}` <= `${target}`
      ? [`${source}`, `${target}`, attributes]
      : [`${target}`, `${source}`, attributes];
  return { directed, vertices, edges: edges.map(ends).sort((a, b) => byText(key(a), key(b))) };
}

export function outlineOfGraphology(graph) {
  const vertices = Object.fromEntries(graph.mapNodes((id, attributes) => [id, attributes]));
  return outline(
    graph.type !== "undirected",
    vertices,
    graph.mapEdges((_, row, source, target) => [source, target, row]),
  );
}

/** Closes the graph. */
export async function outlineOf(graph) {
  try {
    return outlineOfGraphology(await toGraphology(graph, Graphology));
  } finally {
    await graph.close();
  }
}

export async function read(path, options) {
  const graph = await loadGraph(path, options);
  return { notices: graph.notices.join("\n"), graph: await outlineOf(graph) };
}

/** Runs a module in a process of its own, with the SDK as `sdk`, and returns its standard output. */
export function runScript(source, { flags = [], ...options } = {}) {
  const script = `import * as sdk from ${JSON.stringify(SDK)};\n${source}`;
  return execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], {
    encoding: "utf8",
    ...options,
  });
}
