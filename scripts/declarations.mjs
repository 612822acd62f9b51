/**
 * Publishes only the declarations that index.d.ts needs. A user's compiler checks every file that it reaches, so an
 * internal declaration beside a public one would bring in the types of WebAssembly and of our dependencies.
 */
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";

const ENTRY = "index.d.ts";

/** The names in an import or export statement. Undefined for any other statement. */
function specifiersOf(statement) {
  return (statement.importClause?.namedBindings ?? statement.exportClause)?.elements;
}

/** The nodes of a statement that each bring a name into the file, or pass one on. */
function bindingsOf(statement) {
  if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
  const { importClause } = statement;
  const bindings = specifiersOf(statement) ?? [importClause?.namedBindings ?? statement];
  return [...bindings, importClause].filter((node) => node?.name);
}

const firstName = (name) => (ts.isIdentifier(name) ? name.text : firstName(name.left ?? name.expression));

/** Returns the files that the entry reaches, by path, each with the bindings in it that are needed. */
function trace(folder) {
  const files = new Map();

  function open(path) {
    if (!files.has(path)) {
      const text = readFileSync(join(folder, path), "utf8");
      const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
      files.set(path, { path, source, bindings: source.statements.flatMap(bindingsOf), needed: new Set() });
    }
    return files.get(path);
  }

  /** Without a name, the whole file is needed. */
  function need(file, name) {
    for (const binding of file.bindings) {
      if (file.needed.has(binding) || (name && binding.name.text !== name)) continue;
      file.needed.add(binding);
      const from = ts.findAncestor(binding, (node) => node.moduleSpecifier)?.moduleSpecifier.text;
      const isSpecifier = ts.isImportSpecifier(binding) || ts.isExportSpecifier(binding);
      const original = isSpecifier ? (binding.propertyName ?? binding.name).text : undefined;
      if (from) needFrom(file, from, original);
      else if (original) need(file, original);
      else visit(file, binding);
    }
  }

  function needFrom(file, specifier, name) {
    if (!specifier.startsWith(".")) return;
    need(open(posix.join(posix.dirname(file.path), specifier.replace(/\.js$/, ".d.ts"))), name);
  }

  function visit(file, node) {
    const isExpression = ts.isExpressionWithTypeArguments(node) || ts.isComputedPropertyName(node);
    const reference = isExpression ? node.expression : (node.typeName ?? node.exprName);
    if (reference) need(file, firstName(reference));
    if (ts.isImportTypeNode(node))
      needFrom(file, node.argument.literal.text, node.qualifier && firstName(node.qualifier));
    ts.forEachChild(node, (child) => visit(file, child));
  }

  need(open(ENTRY));
  return files;
}

/** The statement with its comments, less the names that are not needed. */
function prune(statement, needed) {
  if (!bindingsOf(statement).some((binding) => needed.has(binding))) return "";
  const [text, specifiers] = [statement.getFullText(), specifiersOf(statement)];
  if (!specifiers) return text;
  const kept = specifiers.filter((each) => needed.has(each)).map((each) => each.getText());
  return text.replace(/\{[^{}]*\}(?=[^{}]*$)/, () => `{ ${kept.join(", ")} }`);
}

/** `from` has the declarations of every file, as the compiler wrote them. */
export function writeDeclarations(from, to) {
  for (const path of readdirSync(to, { recursive: true }))
    if (/\.d\.c?ts$/.test(path)) rmSync(join(to, path));
  for (const { path, source, needed } of trace(from).values()) {
    const text = source.statements.map((statement) => prune(statement, needed)).join("");
    mkdirSync(dirname(join(to, path)), { recursive: true });
    // Without the empty export, a declaration file exports even the names that it does not mark.
    writeFileSync(join(to, path), `${text.trim()}\nexport {};\n`);
  }
}
