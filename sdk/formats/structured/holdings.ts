/** Some formats must be held in the JavaScript heap until their end. Running out of it would end the process. */
import { getHeapStatistics } from "node:v8";
import { grouped } from "../../runtime/numbers.js";
import type { Place } from "./faults.js";

/** Leaves room for tables that grow by copying, and for the application. */
const HEAP_SHARE = 1 / 3;
/** With entries of the size below, no Map or Set reaches V8's limit of 2^24. */
const MAX_BYTES = 2 ** 30;

/** About what a key in a Map, or a property, takes beside its characters. */
const ENTRY_BYTES = 80;

/** V8 copies a shorter substring, and makes a longer one a view that keeps the whole piece of input alive. */
const SHORTEST_VIEW = 13;

/** An estimate of what a reader holds, which it may not take past a share of the heap. */
export class Holdings {
  private readonly limit = Math.min(HEAP_SHARE * getHeapStatistics().heap_size_limit, MAX_BYTES);
  private bytes = 0;

  constructor(
    private readonly place: Place,
    private readonly remedy: string,
  ) {}

  add(entries: number, characters = 0): void {
    if ((this.bytes += ENTRY_BYTES * entries + 2 * characters) <= this.limit) return;
    const megabytes = grouped(Math.floor(this.limit / 2 ** 20));
    throw this.place.fault(
      `what must be held until the file ends is over the limit of ${megabytes} MB; ${this.remedy}`,
      "LIMIT",
    );
  }

  /** Counts the text as one entry, and gives a copy that is safe to hold. */
  keep(text: string): string {
    this.add(1, text.length);
    return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
  }
}
