import assert from "node:assert/strict";
import fc from "fast-check";
import { modularity } from "../../../dist/index.js";
import { countedEdges, referenceModularity } from "../references/modularity.mjs";
import { optionsOf } from "../samples/arbitraries.mjs";
import { hasNegativeWeight } from "../samples/sample.mjs";
import { Refusal } from "../trial.mjs";
import { amongLarge } from "../samples/large.mjs";

const LABELLINGS = {
  one: () => 0,
  own: (at) => at,
  runs: (at) => -(at >> 2) / 2,
  text: (at) => `c${at % 3}`,
};

const labelsOf = (count, labelling) => Array.from({ length: count }, (_, at) => LABELLINGS[labelling](at));

export const MODULARITY_OPTIONS = { weighted: fc.boolean(), resolution: fc.constantFrom(0, 0.5, 1, 3) };

export function refusalOf(sample, { weighted }) {
  if (!weighted || !hasNegativeWeight(sample)) return undefined;
  return new Refusal({ code: "BAD_WEIGHT", message: /0 or more, but the edge .* weighs -/ });
}

export function assertModularity(actual, expected) {
  assert.ok(Math.abs(actual - expected) < 1e-9, `modularity is ${actual}, not ${expected}`);
}

export default {
  accepts: amongLarge("components"),
  call: (graph, { labelling, ...options }) =>
    modularity(graph, { ...options, community: labelsOf(graph.vertexCount, labelling) }),

  options: () =>
    optionsOf(
      { labelling: fc.constantFrom(...Object.keys(LABELLINGS)) },
      { ...MODULARITY_OPTIONS, followDirection: fc.boolean(), countLoops: fc.boolean() },
    ),

  expected(sample, options) {
    const labels = labelsOf(sample.ids.length, options.labelling);
    const directed = sample.directed && options.followDirection;
    const edges = countedEdges(sample, options.weighted, { ...options, directed });
    const value = referenceModularity(edges, labels, options.resolution, directed);
    return refusalOf(sample, options) ?? { value, count: new Set(labels).size };
  },

  verify(result, { value, count }) {
    assertModularity(result.modularity, value);
    assert.equal(result.count, count);
  },
};
