/** Refuses what compiles but would give wrong answers, because a program runs on many threads at once. */
import type { Class, DeclarationStatement, Program, Range, Source, Statement } from "assemblyscript";
import type { Compiler } from "./asc.js";
import { refuseAt } from "./problems.js";
import { subjectClasses } from "./reflect-program.js";

/** The methods that the engine calls for a vertex, an edge or a message. */
const PARALLEL_METHODS = [
  "init",
  "emit",
  "follows",
  "scatter",
  "identity",
  "combine",
  "apply",
  "post",
  "priority",
  "finish",
];

interface Rule {
  pattern: RegExp;
  /** The one method that may do it. Helpers that this method calls may too. */
  only: string;
  message: string;
}

const RULES: Rule[] = [
  {
    pattern: /\bthis\s*\.\s*[\w$]+\s*(\+\+|--|([-+*/%&|^]|\*\*|<<|>>>?)?=(?!=))|(\+\+|--)\s*this\s*\./,
    only: "halt",
    message: "Only `halt` may assign to a field. Keep a vertex's value in a Column, and count with a Sum.",
  },
  { pattern: /\bthis\s*\.\s*send\s*\(/, only: "post", message: "Only `post` may call `send`." },
  { pattern: /\bthis\s*\.\s*wake\s*\(/, only: "halt", message: "Only `halt` may call `wake`." },
];

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const OWN_CALL = /\bthis\s*\.\s*([\w$]+)\s*[(<]/g;

/** The text, with blanks for comments and strings. */
export function codeOf(range: Range): string {
  return range.toString().replace(COMMENT_OR_STRING, (text) => " ".repeat(text.length));
}

/** The bodies of a method and of the methods that it calls, directly or not. */
function bodiesFrom(method: string, classes: Class[], compiler: Compiler): Range[] {
  const [names, bodies] = [new Set([method]), [] as Range[]];
  for (const name of names) {
    for (const { prototype } of classes) {
      const member = prototype.instanceMembers?.get(name);
      if (!(member instanceof compiler.FunctionPrototype) || !member.bodyNode) continue;
      bodies.push(member.bodyNode.range);
      for (const [, callee] of codeOf(member.bodyNode.range).matchAll(OWN_CALL)) names.add(callee);
    }
  }
  return bodies;
}

function checkMethods(classes: Class[], compiler: Compiler): void {
  for (const method of [...PARALLEL_METHODS, "halt"]) {
    for (const body of bodiesFrom(method, classes, compiler)) {
      for (const { pattern, message } of RULES.filter(({ only }) => only !== method)) {
        const found = pattern.exec(codeOf(body));
        if (found) refuseAt({ source: body.source, start: body.start + found.index }, message);
      }
    }
  }
}

/** The variables and static fields that a statement declares outside any function. */
function globalsOf(statement: Statement, compiler: Compiler): DeclarationStatement[] {
  if (statement instanceof compiler.ExportDefaultStatement) return globalsOf(statement.declaration, compiler);
  if (statement instanceof compiler.VariableStatement) return statement.declarations;
  if (statement instanceof compiler.NamespaceDeclaration)
    return statement.members.flatMap((member) => globalsOf(member, compiler));
  if (!(statement instanceof compiler.ClassDeclaration)) return [];
  return statement.members.filter(
    (member) => member instanceof compiler.FieldDeclaration && member.is(compiler.CommonFlags.Static),
  );
}

function checkGlobals(source: Source, compiler: Compiler): void {
  for (const global of source.statements.flatMap((statement) => globalsOf(statement, compiler))) {
    if (global.isAny(compiler.CommonFlags.Const | compiler.CommonFlags.Readonly)) continue;
    refuseAt(
      global.name.range,
      `Each thread would have its own \`${global.name.text}\`. Make it a constant, or a field of the program.`,
    );
  }
}

/** Checks the sources whose paths start with `folder`. */
export function checkRules(program: Program, compiler: Compiler, folder: string): void {
  const isUsers = (source: Source) => source.normalizedPath.startsWith(folder);
  for (const source of program.sources.filter(isUsers)) checkGlobals(source, compiler);
  const classes = subjectClasses(program, compiler).filter(({ prototype }) => isUsers(prototype.file.source));
  checkMethods(classes, compiler);
}
