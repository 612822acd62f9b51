import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";

const ROOT = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

test("a dependency whose inner files are imported has an exact version, since any release may change those", () => {
  const { dependencies } = JSON.parse(read("package.json"));
  const sources = readdirSync(new URL("sdk", ROOT), { recursive: true }).filter((path) =>
    path.endsWith(".ts"),
  );
  const text = sources.map((path) => read(`sdk/${path}`)).join("");
  const entered = Object.keys(dependencies).filter((name) => text.includes(`"${name}/`));
  expect(entered).toContain("hyparquet");
  expect(entered.filter((name) => !/^\d+\.\d+\.\d+$/.test(dependencies[name]))).toEqual([]);
});
