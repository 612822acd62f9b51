import type { ModularityOptions } from "../../algorithms/modularity.js";
import type { Id } from "../../graph/id-index.js";
import { InputError } from "../../runtime/errors.js";
import type { CallOptions } from "../../runtime/options.js";
import { MODULARITY_FLAGS } from "../algorithms/flags.js";
import { GRAPH_OPERAND, JSON_FLAG } from "../command.js";
import type { Command } from "../command.js";
import { optionsOf, usageError } from "../flag.js";
import type { Flag } from "../flag.js";
import { GRAPH_FLAGS } from "../graph-flags.js";

const FILE: Flag = {
  usage: "--communities <file>",
  about: "a table with an id and its label in each row",
  namesInput: true,
};

const PROPERTY: Flag = {
  usage: "--property <name>",
  about: "take the labels from this vertex property of the graph",
  option: "community",
};

const MEASURE_FLAGS: readonly Flag[] = [
  ...MODULARITY_FLAGS,
  { usage: "--follow-direction", about: "give the directed modularity of a directed graph" },
  { usage: "--count-loops", about: "count loops and parallel edges, even without --weighted" },
];

/** A table of labels has the shape of an edge list, so the same readers serve. */
async function readLabels(path: string, call: CallOptions): Promise<Map<Id, Id>> {
  const { loadGraph } = await import("../../load/load-graph.js");
  const table = await loadGraph(path, { directed: true, ...call });
  const labels = new Map<Id, Id>();
  try {
    for await (const [id, label] of table.edges()) {
      if ((labels.get(id) ?? label) !== label) {
        const [shown, first, second] = [id, labels.get(id), label].map((each) => JSON.stringify(each));
        throw new InputError(
          "BAD_COLUMN",
          `${path} gives ${shown} the labels ${first} and ${second}; keep one.`,
        );
      }
      labels.set(id, label);
    }
    return labels;
  } finally {
    await table.close();
  }
}

export const modularity: Command = {
  name: "modularity",
  group: "Algorithms",
  summary: "measure how well given communities divide a graph",
  operands: GRAPH_OPERAND,
  flags: { Algorithm: [FILE, PROPERTY, ...MEASURE_FLAGS], Output: [JSON_FLAG], ...GRAPH_FLAGS },
  examples: ["friends.txt --communities communities.csv", "club.graphml --property faction --json"],
  async run(invocation) {
    const { flags, call } = invocation;
    if (flags.has(FILE) === flags.has(PROPERTY)) throw usageError("Give either --communities or --property.");
    const { modularity: measure } = await import("../../algorithms/modularity.js");
    const { jsonText, print } = await import("../output.js");
    const { tellNotices } = await import("../terminal/messages.js");
    const { factLines } = await import("../terminal/table.js");
    const { withGraph } = await import("../with-graph.js");
    const options = { ...optionsOf<ModularityOptions>([PROPERTY, ...MEASURE_FLAGS], flags), ...call };
    if (flags.has(FILE)) options.community = await readLabels(String(flags.get(FILE)), call);
    const { stats, ...facts } = await withGraph(invocation, (graph) => measure(graph, options));
    tellNotices(stats.notices);
    await print(flags.has(JSON_FLAG) ? jsonText(facts) : factLines(facts));
  },
};
