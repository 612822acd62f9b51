/**
 * Parses the statements of a DOT graph with @ts-graphviz/ast, a batch at a time. That parser takes a whole text with
 * no pause, and knows neither `"a" + "b"` nor `a, b` nor a subgraph as an end. So it is given flat statements in
 * which a number stands for each id, list of ids or subgraph: `a -> {b c} [weight=2]` becomes `0; 1; 2 -> 3 [4=5]`.
 */
import { DotSyntaxError, parse } from "@ts-graphviz/ast";
import type {
  AttributeASTNode,
  ClusterStatementASTNode,
  LiteralASTNode,
  NodeRefASTNode,
} from "@ts-graphviz/ast";
import { MAX_CHAIN } from "./drafts.js";
import type { Draft, Subgraph, Term } from "./drafts.js";
import { shown } from "../faults.js";
import type { Place } from "../faults.js";

export type DotAttributes = [name: string, value: string][];

/** One side of an edge operator, or what a node statement names. */
export type End = Term & { readonly port?: string };

export type Statement =
  | { readonly kind: "enter" | "leave"; readonly subgraph: Subgraph }
  | { readonly kind: "node" | "edge"; readonly defaults: DotAttributes }
  | { readonly kind: "chain"; readonly ends: End[]; readonly attributes: DotAttributes };

function syntaxFault(place: Place, { words, line }: Draft) {
  const spelled = words.map((word) => (typeof word === "string" ? word : (word.ids?.join(", ") ?? "{...}")));
  place.line = line;
  return place.fault(
    `${shown(spelled.join(" "))} is no statement of DOT; correct it, and put ids such as "node" in quotes`,
  );
}

function statementOf(
  node: ClusterStatementASTNode,
  terms: Term[],
  fault: () => Error,
): Statement | undefined {
  function termOf({ value }: LiteralASTNode): Term {
    const term = terms[Number(value)] as Term | undefined;
    if (!term) throw fault();
    return term;
  }
  function textOf(literal: LiteralASTNode): string {
    const { ids } = termOf(literal);
    if (ids?.length !== 1) throw fault();
    return ids[0];
  }
  const endOf = ({ id, port }: NodeRefASTNode): End =>
    port ? { ...termOf(id), port: textOf(port) } : termOf(id);
  const attributes = (node.children as AttributeASTNode[]).map(({ key, value }): DotAttributes[0] => [
    textOf(key),
    textOf(value),
  ]);
  if (node.type === "Edge")
    return { kind: "chain", ends: (node.targets as NodeRefASTNode[]).map(endOf), attributes };
  if (node.type === "Node") return { kind: "chain", ends: [termOf(node.id)], attributes };
  if (node.type !== "AttributeList" || node.kind === "Graph") return undefined;
  return { kind: node.kind === "Node" ? "node" : "edge", defaults: attributes };
}

/** The statements in order, without the attributes of graphs. `place.line` is at each as it is given. */
export function* parseDrafts(
  drafts: readonly Draft[],
  directed: boolean,
  place: Place,
): Generator<Statement> {
  const terms: Term[] = [];
  const lines = drafts.map(({ words }) =>
    words.map((word) => (typeof word === "string" ? word : terms.push(word) - 1)).join(" "),
  );
  const text = `${directed ? "digraph" : "graph"} { ${lines.map((line) => line && `${line.replaceAll(" : ", ":")};`).join("\n")} }`;
  let nodes: ClusterStatementASTNode[];
  try {
    nodes = parse(text, { startRule: "Graph", maxEdgeChainDepth: MAX_CHAIN + 1 }).children;
  } catch (error) {
    if (!(error instanceof DotSyntaxError)) throw error;
    const { location } = error.cause as { location?: { start: { line: number } } };
    throw syntaxFault(place, drafts[(location?.start.line ?? 1) - 1]);
  }
  let next = 0;
  for (const [index, draft] of drafts.entries()) {
    place.line = draft.line;
    if (draft.brace) yield draft.brace;
    else {
      const [node, following] = [nodes[next++], nodes[next]];
      if (following?.location?.start.line === index + 1) throw syntaxFault(place, draft);
      const statement = statementOf(node, terms, () => syntaxFault(place, draft));
      if (statement) yield statement;
    }
  }
}
