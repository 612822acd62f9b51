import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const DIST = fileURLToPath(new URL("../../dist/", import.meta.url));

test("the declarations need only ES2023 and Node's types, and none of a dependency", () => {
  const options = { strict: true, lib: ["lib.es2023.d.ts"], types: ["node"], module: ts.ModuleKind.NodeNext };
  const program = ts.createProgram([`${DIST}index.d.ts`], options);
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(DIST));
  expect(ours.length).toBeGreaterThan(50);
  const errors = ours.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(errors.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
  const imported = ours.flatMap(({ text }) => ts.preProcessFile(text).importedFiles);
  expect(imported.map(({ fileName }) => fileName).filter((name) => !/^(\.|node:)/.test(name))).toEqual([]);
});
