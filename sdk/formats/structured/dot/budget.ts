/** Subgraphs as ends and default attributes both let a little DOT stand for a great deal of work. */
import type { Input } from "../../input.js";
import { MAX_EXPANSION, expansionLimit } from "../../limits.js";
import type { Place } from "../faults.js";

/** What a step of the work, such as an edge or a value, counts for beside its characters. */
export const STEP_BYTES = 16;
/** A few milliseconds of work, in the same unit. */
const BYTES_PER_PAUSE = 2 ** 16;

/** Counts the work as bytes, to bound it by the size of the file and to tell when the event loop needs a turn. */
export class Budget {
  private spentBytes = 0;
  private sincePause = 0;

  constructor(
    private readonly input: Input,
    private readonly place: Place,
  ) {}

  /** Throws unless so much more may be spent. */
  require(bytes: number): void {
    const { storedBytes, storedBytesRead = 0 } = this.input;
    if (this.spentBytes + bytes <= expansionLimit(storedBytes ?? storedBytesRead)) return;
    throw this.place.fault(
      `subgraphs as ends and default attributes expand the file more than the limit of ${MAX_EXPANSION} times; ` +
        "write each edge out, or remove the attributes that are not needed",
      "LIMIT",
    );
  }

  spend(bytes: number): void {
    this.require(bytes);
    this.spentBytes += bytes;
    this.sincePause += bytes;
  }

  /** `paidBytes` is work that was spent earlier and is done now. */
  isPauseDue(paidBytes = 0): boolean {
    if ((this.sincePause += paidBytes) < BYTES_PER_PAUSE) return false;
    this.sincePause = 0;
    return true;
  }
}
