/** New graphs from a loaded one. They keep its id type, id order and properties, and outlive it. */
import { Graph } from "../graph/graph.js";
import { contextOf, handleOf, releaseLayout } from "../graph/state.js";
import type { GraphState } from "../graph/state.js";
import type { DeriveOptions } from "../partition/derive.js";
import { PLACEMENT_NAMES, buildOptionsShape } from "../partition/options.js";
import type { BuildOptions } from "../partition/options.js";
import type { Context } from "../runtime/context.js";
import { callOptionsShape, defineOptions, isIterable } from "../runtime/options.js";
import type { CallOptions, Zod } from "../runtime/options.js";
import type { EdgeChoice, VertexChoice } from "./select.js";

/** `threads`, `partitions` and a named `placement` are the parent's by default. */
export interface DerivedGraphOptions extends BuildOptions, CallOptions {}

export interface SubgraphOptions extends DerivedGraphOptions {
  /** The vertices to keep, with the edges among them. All by default. */
  vertices?: VertexChoice;
  /** The edges to keep. All by default. A vertex stays even if it loses all of its edges. */
  edges?: EdgeChoice;
  /** False forgets directions; true makes two directed edges of each undirected one. */
  directed?: boolean;
  /**
   * For a property whose values are vertices, such as component labels: "keep", the default, holds the plain ids of
   * those that were left out, and "drop" makes them missing values.
   */
  danglingIds?: "keep" | "drop";
}

function choiceSchema<Choice>(z: Zod, list: string) {
  const isChoice = (value: unknown) => typeof value === "function" || isIterable(value);
  return z.custom<Choice>(isChoice, `expected a function, a list of ${list} or a column`).optional();
}

const derivedShape = (z: Zod) => ({ ...callOptionsShape(z), ...buildOptionsShape(z) });

const checkReverse = defineOptions("reverse", derivedShape);

const checkSubgraph = defineOptions("subgraph", (z) => ({
  vertices: choiceSchema<VertexChoice>(z, "ids"),
  edges: choiceSchema<EdgeChoice>(z, "[source, target] pairs"),
  directed: z.boolean().optional(),
  danglingIds: z.enum(["keep", "drop"]).optional(),
  ...derivedShape(z),
}));

/** The parent's complaint about a missing weight stands only if such an edge was kept. */
async function remainingFault(state: GraphState, context: Context): Promise<string | undefined> {
  if (!state.weightFault || !state.layout.weights) return state.weightFault;
  const { edgeBatches } = await import("../graph/edge-batches.js");
  for await (const { weights } of edgeBatches(state, context)) {
    if (weights?.includes(NaN)) return state.weightFault;
  }
  return undefined;
}

/** `choose` gives the options, once they are checked. */
function derive<Options extends DerivedGraphOptions>(
  call: string,
  graph: Graph,
  check: () => Promise<Options>,
  choose: (options: Options, parent: GraphState, context: Context) => Promise<DeriveOptions>,
): Promise<Graph> {
  return handleOf(call, graph).use(call, async (parent) => {
    const started = performance.now();
    const options = await check();
    const context = contextOf(parent, options);
    context.signal?.throwIfAborted();
    const { deriveGraph } = await import("../partition/derive.js");
    const { placement = PLACEMENT_NAMES.find((name) => name === parent.layout.placement) } = options;
    const state = await deriveGraph(
      parent,
      { ...(await choose(options, parent, context)), placement },
      context,
    );
    try {
      return new Graph({
        ...state,
        weightFault: await remainingFault(state, context),
        settings: { ...state.settings, threads: context.threads },
        loadSeconds: (performance.now() - started) / 1000,
      });
    } catch (error) {
      releaseLayout(state.layout);
      throw error;
    }
  });
}

/** A new graph of the chosen vertices, and of the chosen edges among them. */
export async function subgraph(graph: Graph, options?: SubgraphOptions): Promise<Graph> {
  const check = () => checkSubgraph(options);
  return derive("subgraph", graph, check, async ({ vertices, edges, ...rest }, parent, context) => {
    const { chooseEdges, chooseVertices } = await import("./select.js");
    return {
      ...rest,
      keepVertices: vertices && (await chooseVertices(parent, vertices, context)),
      keepEdges: edges && (await chooseEdges(parent, edges, context)),
    };
  });
}

/** A new graph with every edge turned around. For an undirected graph it is a copy. */
export async function reverse(graph: Graph, options?: DerivedGraphOptions): Promise<Graph> {
  const check = () => checkReverse(options);
  return derive("reverse", graph, check, async (checked) => ({ ...checked, reverse: true }));
}
