import { arcsOf } from "../samples/sample.mjs";

/** For each vertex, a map from each of its neighbours but itself to the length of the shortest edge there. */
export function lengthsOf(sample, weighted) {
  return arcsOf(sample).map((arcs, vertex) => {
    const lengths = new Map();
    for (const [other, weight] of arcs) {
      if (other !== vertex)
        lengths.set(other, Math.min(weighted ? weight : 1, lengths.get(other) ?? Infinity));
    }
    return lengths;
  });
}

/** Whole sums below 2^53 are exact. Other lengths tie within a tolerance, and an edge adds at least π times that. */
function arithmeticOf(lengths) {
  const isWhole = lengths.every((each) => [...each.values()].every(Number.isInteger));
  const toleranceAt = (sum) => (isWhole && sum < 2 ** 53 ? 0 : 2 ** -46 + lengths.length * 2 ** -53);
  return {
    extend(distance, length) {
      const sum = distance + length;
      return distance === 0
        ? sum
        : Math.max(sum, Math.max(distance, length) * (1 + Math.PI * toleranceAt(sum)));
    },
    ties: (offer, least) => offer <= least * (1 + toleranceAt(least)),
  };
}

function distancesFrom(lengths, source, extend) {
  const distance = new Map([[source, 0]]);
  const queue = new Set([source]);
  for (const vertex of queue) {
    queue.delete(vertex);
    for (const [other, length] of lengths[vertex]) {
      const offer = extend(distance.get(vertex), length);
      if (offer >= (distance.get(other) ?? Infinity)) continue;
      distance.set(other, offer);
      queue.add(other);
    }
  }
  return distance;
}

/** Brandes' sums over the vertices sorted by distance. Each path counts once for each end that is a source. */
export function referenceDependencies(lengths, sources) {
  const total = lengths.map(() => 0);
  const { extend, ties } = arithmeticOf(lengths);
  for (const source of sources) {
    const distance = distancesFrom(lengths, source, extend);
    const order = [...distance.keys()].sort((a, b) => distance.get(a) - distance.get(b));
    const successors = (vertex) =>
      [...lengths[vertex].keys()].filter((other) =>
        ties(extend(distance.get(vertex), lengths[vertex].get(other)), distance.get(other)),
      );
    const [paths, dependency] = [lengths.map(() => 0), lengths.map(() => 0)];
    paths[source] = 1;
    for (const vertex of order) for (const other of successors(vertex)) paths[other] += paths[vertex];
    for (const vertex of order.slice(1).reverse()) {
      for (const other of successors(vertex))
        dependency[vertex] += (paths[vertex] / paths[other]) * (1 + dependency[other]);
      total[vertex] += dependency[vertex];
    }
  }
  return total;
}
