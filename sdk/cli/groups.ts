/** The groups of a result whose main column holds labels, such as components, communities or colours. */
import { columnSource, idSource, tableOf, withDistinctNames } from "../formats/write/table.js";
import type { Table } from "../formats/write/table.js";
import { wholeValues } from "../graph/collective/divided.js";
import type { VertexColumn } from "../graph/column.js";
import type { IdIndex } from "../graph/id-index.js";
import { bestPositions } from "../graph/top.js";
import { NONE } from "../graph/values.js";
import type { ColumnData } from "../graph/values.js";

/** A group is shown as the row of its first member, which has its smallest id. */
export interface Groups {
  readonly ids: IdIndex;
  /** The positions of the first members, the largest group's first. Ties go by id order. */
  readonly firsts: Uint32Array;
  /** The labels and the sizes, by position. Only a first member has a size. */
  readonly columns: readonly [name: string, data: ColumnData][];
}

/** Each label is below the number of vertices, or NONE. Where the ids are divided, all ranks call it together. */
export function groupsOf(name: string, { index: ids, data }: VertexColumn<unknown>, count: number): Groups {
  const labels = ids.division ? wholeValues(ids.division, data.values) : data.values;
  const [firstOf, sizes] = [new Uint32Array(ids.count), new Uint32Array(ids.count)];
  let groups = 0;
  for (let position = 0; position < labels.length; position++) {
    const label = labels[position];
    if (label === NONE) continue;
    // It holds the position plus 1, so that the pages of labels that nobody has stay untouched.
    const first = (firstOf[label] ||= position + 1) - 1;
    if (sizes[first]++ === 0) groups++;
  }
  const size: ColumnData = { kind: "number", values: sizes };
  const firsts = bestPositions(size, "largest", Math.min(count, groups));
  return {
    ids,
    firsts,
    columns: [
      [name, data],
      ["size", size],
    ],
  };
}

/** For ids that are not divided. */
export function groupTable({ ids, firsts, columns }: Groups, notices: string[]): Table {
  const sources = columns.map(([name, data]) => columnSource(name, data, ids));
  return withDistinctNames(tableOf([idSource("id", ids), ...sources], firsts), notices);
}
