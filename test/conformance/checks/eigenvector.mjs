import { assertWithinL1, sum } from "../../support/compare.mjs";
import {
  iterationOptions,
  multiply,
  refusalOf,
  relativeWeight,
  withLengthOne,
} from "../references/power-iteration.mjs";
import { amongLarge } from "../samples/large.mjs";

function referenceEigenvector(sample, options) {
  const factor = relativeWeight(sample, options);
  const lightest = sample.edges.reduce((least, edge) => Math.min(least, factor(edge[2])), 1);
  let scores = withLengthOne(sample.ids.map(() => 1));
  let [shift, lastEstimate] = [1, 0];
  for (let round = 0; round < options.iterations; round++) {
    const product = multiply(sample, scores, factor);
    const estimate = sum(product) / sum(scores);
    scores = withLengthOne(scores.map((score, vertex) => score + Math.min(product[vertex] / shift, 1e100)));
    const trend = estimate < lastEstimate ? estimate / lastEstimate : 1;
    shift = Math.max(lightest, 2 ** -1022, Math.min(1, (estimate * trend) / 2));
    lastEstimate = estimate;
  }
  return scores;
}

export default {
  algorithm: "eigenvector",
  accepts: amongLarge("dense"),
  options: iterationOptions,
  expected: (sample, options) => refusalOf(sample, options) || referenceEigenvector(sample, options),
  verify: ({ centrality }, expected) => assertWithinL1(centrality.values, expected, 1e-9, "centrality"),
};
