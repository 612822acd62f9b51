import { assertWithinL1 } from "../../support/compare.mjs";
import {
  iterationOptions,
  multiply,
  refusalOf,
  relativeWeight,
  withSumOne,
} from "../references/power-iteration.mjs";
import { amongLarge } from "../samples/large.mjs";

function referenceHits(sample, options) {
  const factor = relativeWeight(sample, options);
  const scores = { hub: sample.ids.map(() => 1) };
  for (let round = 0; round < options.iterations; round++) {
    scores.authority = withSumOne(multiply(sample, scores.hub, factor));
    scores.hub = withSumOne(multiply(sample, scores.authority, factor, true));
    if (sample.directed) continue;
    scores.hub = scores.authority = scores.hub.map((hub, vertex) => (hub + scores.authority[vertex]) / 2);
  }
  return scores;
}

export default {
  algorithm: "hits",
  accepts: amongLarge("skewed"),
  options: iterationOptions,
  expected: (sample, options) => refusalOf(sample, options) || referenceHits(sample, options),

  verify(result, expected) {
    for (const name of ["authority", "hub"]) assertWithinL1(result[name].values, expected[name], 1e-9, name);
  },
};
