/** The columns of a table of text that have no role, and become columns of the graph. */
import { plainName } from "../column-names.js";
import { quoted } from "../messages.js";
import type { Roles } from "../table/roles.js";
import { countMargin } from "../table/row-labels.js";
import type { Columns } from "../table/sample.js";
import type { Attribute } from "./layout.js";

export function attributesOf(columns: Columns, roles: Roles): Attribute[] {
  const { file, names, body, notice } = columns;
  const attributes = new Map<string, Attribute>();
  const margin = countMargin(columns);
  const taken: (number | undefined)[] = Object.values(roles);
  const takenNames = new Set(taken.map((column) => (column === undefined ? "" : names[column])));
  names.forEach((heading, column) => {
    const isEmpty = heading === "" && column < margin && !body.some(({ cells }) => cells[column]);
    if (taken.includes(column) || isEmpty || /:ignore$/i.test(heading)) return;
    const wanted = plainName(heading) || `column${column + 1}`;
    let name = wanted;
    while (attributes.has(name) || takenNames.has(name)) name += `_${column + 1}`;
    if (name !== wanted)
      notice(`${file} has two columns named ${quoted(wanted)}; one of them is now ${quoted(name)}.`);
    attributes.set(name, { column, name, isText: /:(string|char|\w+\[\])$/i.test(heading) });
  });
  return [...attributes.values()];
}
