/** Turns a chunk of whole rows into keys, weights and cells. */
import { Span } from "../../memory/span";
import { Interner } from "../dictionary";
import { weightInBraces } from "./braces";
import { MINUS, afterLineEnd, byteAt, isLineEnd, nextLine, nonDigits, sameBytes } from "./bytes";
import { integerOf } from "./numbers";
import { Chunk, Fault, Remark } from "./outcome";
import { readPlainRows } from "./plain-rows";
import { NO_COLUMN, Plan, Shape } from "./plan";
import { Field, LineKind, Splitter } from "./splitter";

/** DIMACS describes a vertex on a line that starts with it. */
const LETTER_N: u32 = 0x6e;

/** One thread's parser. Its outputs have room for all that a chunk can hold. */
@unmanaged
export class Parser {
  plan!: Plan;
  splitter!: Splitter;
  interner!: Interner;
  chunk!: Chunk;
  /** Two for each edge, or one for each vertex. */
  keys!: Span<u32>;
  weights!: Span<f64>;
  /** 1 for each edge that calls itself undirected. */
  undirected!: Span<u8>;
  /** The kept fields, row after row. */
  cells!: Span<Field>;
  maxRows!: u32;

  parse(): void {
    const plan = this.plan;
    const chunk = this.chunk;
    const splitter = this.splitter;
    const dictionary = this.interner.dictionary;
    let at = chunk.start;
    splitter.fault = Fault.None;
    while (at < chunk.end && !this.interner.overflowed) {
      if (plan.plain) {
        const delimiter = splitter.delimiter;
        if (plan.weight == NO_COLUMN)
          at = readPlainRows(plan, delimiter, dictionary, chunk, at, this.keys, this.weights, false);
        else at = readPlainRows(plan, delimiter, dictionary, chunk, at, this.keys, this.weights, true);
        if (at >= chunk.end) break;
      }
      const row = splitter.lineStart(at);
      at = this.readLine(row);
      if (splitter.fault != Fault.None) {
        chunk.fault = splitter.fault;
        chunk.faultRow = row;
        break;
      }
    }
    this.interner.flush();
  }

  private readLine(row: usize): usize {
    const splitter = this.splitter;
    if (isLineEnd(byteAt(row))) return afterLineEnd(row);
    const kind = splitter.kindOf(row);
    if (kind == LineKind.MarkedRow) this.chunk.remark(Remark.MarkedRow, row);
    else if (kind != LineKind.Row) {
      if (kind == LineKind.RowLikeComment) this.chunk.remark(Remark.RowLikeComment, row);
      return nextLine(row);
    }
    if (this.plan.shape == Shape.Neighbors) return this.readNeighbors(row);
    const next = splitter.split(row);
    if (splitter.fault == Fault.None && !this.skips(row)) this.addRow(row);
    return next;
  }

  private skips(row: usize): bool {
    const plan = this.plan;
    if (this.splitter.filled == 0) {
      this.chunk.remark(Remark.EmptyRow, row);
      return true;
    }
    if (plan.tag != 0) {
      const tag = this.field(0).length == 1 ? byteAt(row) : 0;
      if (tag == LETTER_N) this.chunk.remark(Remark.VertexLine, row);
      else if (tag != plan.tag) this.fail(Fault.WrongTag);
      return tag != plan.tag;
    }
    const length = plan.headerLength;
    if (length == 0 || !sameBytes(row, plan.header, length) || !isLineEnd(byteAt(row + length))) return false;
    this.chunk.remark(Remark.RepeatedHeader, row);
    return plan.skipsHeaders;
  }

  private addRow(row: usize): void {
    const plan = this.plan;
    const index = this.chunk.count;
    if (index == this.maxRows) return this.fail(Fault.TooSparse);
    if (this.splitter.filled > this.splitter.width) {
      if (!plan.ragged) return this.fail(Fault.ExtraFields);
      this.chunk.remark(Remark.ExtraFields, row);
    }
    const ends: u32 = plan.shape == Shape.Edges ? 2 : 1;
    for (let end: u32 = 0; end < ends; end++) {
      const field = this.field(end == 0 ? plan.source : plan.target);
      const key = this.keys.addressOf(ends * index + end);
      if (field.isMissing) return this.fail(Fault.MissingId);
      if (plan.numbered) this.addNumbered(field, end == 1, key);
      else {
        if (end == 1 && plan.negatesTargets) this.negate(field);
        this.addId(field, row, key);
      }
    }
    if (plan.weight != NO_COLUMN) this.weights[index] = this.weightOf(this.field(plan.weight), row);
    if (plan.direction != NO_COLUMN) this.undirected[index] = <u8>this.isUndirected(row);
    const kept = plan.keptCount;
    for (let cell: u32 = 0; cell < kept; cell++)
      this.cells[index * kept + cell] = this.field(plan.kept[cell]);
    this.chunk.count = index + 1;
  }

  private readNeighbors(row: usize): usize {
    const splitter = this.splitter;
    const field = splitter.fields[0];
    let source: u32 = 0;
    let count: u32 = 0;
    let at = row;
    while (true) {
      at = splitter.readField(at, field, false);
      if (!field.isMissing) {
        const edge = this.keys.from(2 * this.chunk.count);
        this.addId(field, row, edge.addressOf(<u32>(count > 0)));
        if (count++ == 0) {
          this.interner.flush();
          source = edge[0];
        } else {
          edge[0] = source;
          this.chunk.count++;
        }
      }
      if (isLineEnd(byteAt(at))) return afterLineEnd(at);
      at = splitter.nextField(at, NO_COLUMN);
    }
  }

  /** A row's field, which is missing if the row stops short of it. */
  private field(column: u32): Field {
    const width = this.splitter.width;
    if (column >= width) return this.plan.constants[column - width];
    const field = this.splitter.fields[column];
    if (column >= this.splitter.count) field.assign(0, 0, false);
    return field;
  }

  private addId(field: Field, row: usize, key: usize): void {
    if (field.length > this.plan.maxIdBytes) return this.fail(Fault.LongId);
    if (field.length == 0) this.chunk.remark(Remark.EmptyId, row);
    this.interner.intern(field.text, field.length, key);
  }

  private addNumbered(field: Field, isTarget: bool, key: usize): void {
    const plan = this.plan;
    const isInteger = field.length - 1 < 16 && ctz(nonDigits(field.text)) >= field.length;
    const number = isInteger ? integerOf(field.text, field.length) : 0;
    if (number - 1 >= <u64>(isTarget ? plan.lastTarget : plan.lastSource)) return this.fail(Fault.OutOfRange);
    store<u32>(key, <u32>number + (isTarget ? plan.targetOffset : 0));
  }

  private negate(field: Field): void {
    const text = this.splitter.spare;
    store<u8>(text, MINUS);
    memory.copy(text + 1, field.text, field.length);
    field.assign(text, field.length + 1, false);
    this.splitter.spare += field.length;
  }

  private weightOf(field: Field, row: usize): f64 {
    const plan = this.plan;
    if (this.splitter.braced && weightInBraces(field)) this.chunk.remark(Remark.OtherAttributes, row);
    if (field.length == 0) {
      this.chunk.remark(Remark.MissingWeight, row);
      return plan.defaultWeight;
    }
    const weight = plan.notation.parse(field.text, field.length, true);
    if (isNaN(weight)) this.chunk.remark(Remark.BadWeight, row);
    return weight;
  }

  private isUndirected(row: usize): bool {
    const field = this.field(this.plan.direction);
    const directed = field.length == 0 || field.isAmong(this.plan.directedWords);
    const undirected = !directed && field.isAmong(this.plan.undirectedWords);
    if (!directed && !undirected) this.fail(Fault.BadDirection);
    this.chunk.remark(undirected ? Remark.Undirected : Remark.Directed, row);
    return undirected;
  }

  private fail(fault: Fault): void {
    this.splitter.fault = fault;
  }
}
