/** Finds the members of a program's class that nothing uses, which is what a misspelt hook comes to. */
import type { Class, Element, Program } from "assemblyscript";
import type { Compiler } from "./asc.js";
import { placeOf } from "./problems.js";
import type { Place } from "./problems.js";
import { subjectClasses } from "./reflect-program.js";
import { codeOf } from "./rules.js";

export interface UnusedMember {
  name: string;
  kind: "method" | "static method" | "accessor" | "field";
  place: Place;
  /** What the program could have overridden or set: the members of the engine's classes. */
  inherited: string[];
}

/** The compiler resolves a function only when it meets a call of it. */
function isCalled(member: Element | undefined, compiler: Compiler): boolean {
  return member instanceof compiler.FunctionPrototype && (member.instances?.size ?? 0) > 0;
}

/** Looks at the classes in sources whose paths start with `folder`. */
export function unusedMembers(program: Program, compiler: Compiler, folder: string): UnusedMember[] {
  const classes = subjectClasses(program, compiler);
  const isUsers = ({ prototype }: Class) => prototype.file.source.normalizedPath.startsWith(folder);
  const inherited = classes
    .filter((each) => !isUsers(each))
    .flatMap(({ prototype }) => [...(prototype.instanceMembers?.keys() ?? [])]);
  const code = program.sources
    .filter(({ normalizedPath }) => normalizedPath.startsWith(folder))
    .map(({ range }) => codeOf(range))
    .join("\n");
  const mentioned = new Set(Array.from(code.matchAll(/\.\s*([\w$]+)/g), ([, name]) => name));

  function unusedKind(name: string, member: Element): UnusedMember["kind"] | undefined {
    if (!member.is(compiler.CommonFlags.Instance))
      return member instanceof compiler.FunctionPrototype && !isCalled(member, compiler)
        ? "static method"
        : undefined;
    if (inherited.includes(name)) return undefined;
    if (member instanceof compiler.PropertyPrototype)
      return mentioned.has(name) ? undefined : member.isField ? "field" : "accessor";
    return classes.some((each) => isCalled(each.members?.get(name), compiler)) ? undefined : "method";
  }

  return classes.filter(isUsers).flatMap(({ prototype }) =>
    [...(prototype.instanceMembers ?? []), ...(prototype.members ?? [])].flatMap(([name, member]) => {
      const kind = name === "constructor" ? undefined : unusedKind(name, member);
      const { source, start } = member.identifierNode.range;
      return kind ? { name, kind, place: placeOf(source.normalizedPath, source.text, start), inherited } : [];
    }),
  );
}
