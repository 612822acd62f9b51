/** The edges that modularity counts: all of them with `weighted` or `countLoops`, and otherwise each pair once. */
export function countedEdges({ edges }, weighted, { countLoops, directed } = {}) {
  if (weighted) return edges;
  if (countLoops) return edges.map(([u, v]) => [u, v, 1]);
  const pairs = edges
    .filter(([u, v]) => u !== v)
    .map(([u, v]) => (directed || u < v ? [u, v, 1] : [v, u, 1]));
  return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
}

/** `labels` is by position. An undirected edge counts as one in each direction. */
export function referenceModularity(edges, labels, resolution = 1, directed = false) {
  const arcs = directed ? edges : [...edges, ...edges.map(([u, v, weight]) => [v, u, weight])];
  const total = arcs.reduce((sum, [, , weight]) => sum + weight, 0);
  if (total === 0) return 0;
  const [leaving, entering] = [new Map(), new Map()];
  let modularity = 0;
  for (const [u, v, weight] of arcs) {
    if (labels[u] === labels[v]) modularity += weight / total;
    leaving.set(labels[u], (leaving.get(labels[u]) ?? 0) + weight / total);
    entering.set(labels[v], (entering.get(labels[v]) ?? 0) + weight / total);
  }
  for (const [label, share] of leaving) modularity -= resolution * share * (entering.get(label) ?? 0);
  return modularity;
}
