import type { ReadOptions } from "../read-options.js";
import type { Part } from "../table/sample.js";
import type { Lines } from "./lines.js";

/** What the choice of a layout rests on. */
export interface Survey {
  readonly lines: Lines;
  readonly options: ReadOptions;
  readonly part?: Part;
  notice(text: string): void;
}
