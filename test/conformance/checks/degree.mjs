import fc from "fast-check";
import { assertClose, sum } from "../../support/compare.mjs";
import { direction, optionsOf } from "../samples/arbitraries.mjs";
import { arcsOf } from "../samples/sample.mjs";
import { amongLarge } from "../samples/large.mjs";

export default {
  algorithm: "degree",
  accepts: amongLarge("dense"),
  options: () => optionsOf({}, { direction, weighted: fc.boolean(), countLoopsTwice: fc.boolean() }),

  expected(sample, { direction = "both", weighted, countLoopsTwice }) {
    const ways = sample.directed && direction === "both" ? ["out", "in"] : [direction];
    const lists = ways.map((way) => arcsOf(sample, way));
    const ends = (vertex, other) => (countLoopsTwice && !sample.directed && vertex === other ? 2 : 1);
    return sample.ids.map((_, vertex) =>
      sum(
        lists
          .flatMap((arcs) => arcs[vertex])
          .map(([other, weight]) => ends(vertex, other) * (weighted ? weight : 1)),
      ),
    );
  },

  verify: ({ degree }, expected) => assertClose(degree.values, expected, 1e-9, "degree"),
};
