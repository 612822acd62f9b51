/** Cytoscape's elements: nodes and edges that keep their properties under "data", beside how they are drawn. */
import { findEnds } from "../column-names.js";
import { isRecord } from "./values.js";

type Item = Record<string, unknown>;

const OWN_KEYS =
  /^(data|group|position|renderedPosition|classes|style|css|scratch|removed|selected|selectable|locked|grabbed|grabbable|pannable)$/;

const otherKeys = (item: Item) => Object.keys(item).filter((key) => !OWN_KEYS.test(key));

/** Others, such as ngraph, have a "data" too, but the id or both ends beside it. */
export function isElement(item: unknown): item is Item & { data: Item } {
  if (!isRecord(item) || !isRecord(item.data) || "id" in item || "source" in item || "key" in item)
    return false;
  const others = otherKeys(item);
  if (others.length === 0) return true;
  return ("id" in item.data || findEnds(Object.keys(item.data)) !== undefined) && !findEnds(others);
}

/** Whether the first item of a list is an element, and not a table's row that has a column named "data". */
export function startsElements(item: unknown): boolean {
  return isElement(item) && otherKeys(item).length < 2 && ("id" in item.data || isEdge(item));
}

/** For a list that has both nodes and edges. One end without the other is an ordinary property of a node. */
export function isEdge(item: unknown): boolean {
  const group = isRecord(item) && typeof item.group === "string" ? item.group.trim().toLowerCase() : "";
  if (group === "nodes" || group === "edges") return group === "edges";
  const data = unwrap(item);
  return isRecord(data) && "source" in data && "target" in data;
}

/** An element's properties, with its position. Anything else stays as it is. */
export function unwrap(item: unknown): unknown {
  if (!isElement(item)) return item;
  const { data, position } = item;
  return isRecord(position) && "x" in position ? { ...data, ...position, ...data } : data;
}
