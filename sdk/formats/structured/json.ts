/** A JSON document, read one element at a time: a node-link graph, or a list of a table's rows. */
import type { Input } from "../input.js";
import { directionOf } from "../table/direction.js";
import { shown } from "./faults.js";
import { JsonScanner } from "./json-text.js";
import type { Scan } from "./json-text.js";
import { NodeLinkGraph } from "./node-link.js";
import type { Reading } from "./reading.js";
import { recordTaker } from "./table.js";
import { directionFlag, isRecord } from "./values.js";

/** Objects at the top that may hold the graph: JSON Graph Format's, and Cytoscape's. */
const WRAPPERS = ["graph", "elements"];

function* items(json: JsonScanner, take: (item: unknown) => void): Scan {
  yield* json.each("[]", function* () {
    take(yield* json.value());
  });
}

function* nodeLink(json: JsonScanner, graph: NodeLinkGraph, reading: Reading): Scan {
  let linksName: string | undefined;
  let directed: boolean | undefined;
  function* member(outermost: boolean): Scan {
    const [key, next] = [(yield* json.key()).trim().toLowerCase(), yield* json.peek()];
    if (outermost && WRAPPERS.includes(key) && next === "{")
      return yield* json.each("{}", () => member(false));
    if ((key === "links" || key === "edges") && next === "[") {
      if (linksName)
        throw reading.fault(`the JSON has ${shown(key)} after ${shown(linksName)}; keep one list of edges`);
      linksName = key;
      return yield* items(json, (link) => graph.link(link));
    }
    if ((key === "nodes" || key === "vertices") && (next === "[" || next === "{")) {
      if (next === "[") yield* items(json, (node) => graph.node(node));
      else {
        yield* json.each("{}", function* () {
          const id = yield* json.key();
          graph.node(yield* json.value(), id);
        });
      }
      return graph.endNodes();
    }
    const value = yield* json.value();
    if (key === "directed" && value !== null && (outermost || directed === undefined))
      directed = directionFlag(value, reading);
    if (key === "type") directed ??= directionOf(value);
    if (key === "options" && isRecord(value) && outermost) directed ??= value.type !== "undirected";
  }
  yield* json.each("{}", () => member(true));
  if (!linksName) {
    throw reading.fault(
      'the JSON has no list named "links" or "edges"; save it as node-link JSON, or as a list of rows',
    );
  }
  reading.directed = directed ?? true;
}

function* document(json: JsonScanner, graph: NodeLinkGraph, reading: Reading): Scan {
  if (reading.options.listsVertices || (yield* json.peek()) === "[") yield* items(json, recordTaker(reading));
  else yield* nodeLink(json, graph, reading);
  if ((yield* json.peek()) !== "")
    throw reading.fault("more follows the JSON value; for one value on each line, set `format` to jsonl");
}

export async function readJson(input: Input, reading: Reading): Promise<void> {
  const [json, graph] = [new JsonScanner(reading), new NodeLinkGraph(reading)];
  const scan = document(json, graph, reading);
  for await (const piece of input.text()) {
    json.feed(piece);
    scan.next();
    await reading.sink.drain();
  }
  json.feed(undefined);
  scan.next();
  await graph.finish();
}
