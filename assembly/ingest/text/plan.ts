import { Span } from "../../memory/span";
import { Notation } from "./numbers";
import { Field } from "./splitter";

/** Stands for a column that the file does not have. */
export const NO_COLUMN: u32 = 0x7fffffff;

export enum Shape {
  Edges,
  Vertices,
  /** A vertex and then its neighbours. */
  Neighbors,
}

/** What the fields of a row mean. Columns count from 0. */
@unmanaged
export class Plan {
  shape!: Shape;
  /** In a vertex table, the id. */
  source!: u32;
  target!: u32;
  weight!: u32;
  /** Its cells are among the words of two lists, which each end with an empty field. */
  direction!: u32;
  directedWords!: Span<Field>;
  undirectedWords!: Span<Field>;
  /** The fields that follow those of every row, since the name of the file's folder gives them. */
  constants!: Span<Field>;
  /** The columns that become attributes. */
  kept!: Span<u32>;
  keptCount!: u32;
  /** Whether fields past the width are skipped instead of refused. */
  ragged!: bool;
  /** Whether rows hold just the ends and perhaps the weight, in that order. */
  plain!: bool;
  /** The letter in each row's first field, or 0. */
  tag!: u32;
  /** Whether vertices are numbered from 1. Then: the last number of each end, and what is added to a target. */
  numbered!: bool;
  lastSource!: u32;
  lastTarget!: u32;
  targetOffset!: u32;
  /** Whether targets get a minus sign, which tells them from sources. */
  negatesTargets!: bool;
  /** The header's line, to know it when it comes again, and whether it is then skipped. */
  header!: usize;
  headerLength!: u32;
  skipsHeaders!: bool;
  maxIdBytes!: u32;
  /** Takes the place of a missing weight. NaN if there is none. */
  defaultWeight!: f64;
  notation!: Notation;
}
