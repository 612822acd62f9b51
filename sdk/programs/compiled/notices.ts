/** What looks like a mistake in a compiled program, or in the way that it is called. */
import { readSection } from "../../compiler/manifest.js";
import type { ColumnField, Manifest } from "../../compiler/manifest.js";
import type { UnusedMember } from "../../compiler/unused.js";
import type { ProgramCode } from "../../engine/compiled/program.js";
import { findName } from "../../formats/column-names.js";
import { quoted } from "../../formats/messages.js";
import type { GraphState } from "../../graph/state.js";
import type { ColumnData } from "../../graph/values.js";
import { nearMissOf } from "../../runtime/near-miss.js";
import type { Params } from "../options.js";
import { MOUNT } from "./messages.js";
import { givenFor } from "./parameters.js";

/** The compiler's notices travel inside the module, so that the cache and a `.wasm` file have them too. */
export const NOTICES_SECTION = "scatter-combine-notices";

/** The fields and getters that steer the engine. Any other field is a parameter or a result, used or not. */
const SETTINGS = ["direction", "applies", "monotone", "allowsAsynchrony"];

/** The notice about a member, if it deserves one. */
export function describeUnused({ name, kind, place, inherited }: UnusedMember): string[] {
  const meant = nearMissOf(name, kind === "field" ? SETTINGS : inherited);
  if (kind === "field" && !meant) return [];
  const fault = `the ${kind} "${name}" is never ${kind.endsWith("method") ? "called" : "used"}`;
  const remedy = !meant
    ? "The engine has no hook of that name; rename it or remove it."
    : meant === name
      ? 'The engine calls it only without "static".'
      : `Did you mean "${meant}"?`;
  return [`${place.path.slice(MOUNT.length)}:${place.line}: ${fault}. ${remedy}`];
}

/** What the compiler noticed in the program. */
export function noticesOf({ module }: ProgramCode): string[] {
  return readSection<string[]>(module, NOTICES_SECTION) ?? [];
}

function howToPass({ name, type, isPublic }: ColumnField, property: string, { kind }: ColumnData): string {
  const steps = isPublic ? "" : "make the field public and ";
  if (kind === "text" && type !== "position")
    return `It holds text, so ${steps}pass a function that converts it, as params: { ${name}: ... } in the SDK.`;
  const word = /^[\w.-]+$/.test(property) ? property : quoted(property);
  return `To start from it, ${steps}pass --param ${name}=${word}, or params: { ${name}: ${quoted(property)} } in the SDK.`;
}

/** A column is not filled from the property of its name unless `params` says so, which is easy to assume. */
export function unpassedPropertyNotices(state: GraphState, manifest: Manifest, params: Params): string[] {
  const notices = [];
  for (const [what, fields, properties] of [
    ["column", manifest.columns, state.vertexColumns],
    ["edge column", manifest.edgeColumns, state.edgeColumns],
  ] as const) {
    const names = [...properties.keys()];
    for (const field of fields.filter(({ name }) => givenFor(params, name) === undefined)) {
      const start = `The ${what} "${field.name}" of ${manifest.name} starts as all ${field.type === "bool" ? "false" : 0}`;
      const property = names[findName(names, field.name)];
      const data = properties.get(property);
      if (data)
        notices.push(
          `${start}, and not as the graph's property ${quoted(property)}. ${howToPass(field, property, data)}`,
        );
      else if (
        what === "edge column" &&
        field.name === "weight" &&
        state.layout.weights &&
        !manifest.readsWeights
      )
        notices.push(`${start}, and not as the graph's weights. Read those with edge.weight.`);
    }
  }
  return notices;
}
