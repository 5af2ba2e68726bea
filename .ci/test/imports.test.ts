import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folders = ["apps", "packages"]
  .flatMap((kind) => readdirSync(join(root, kind)).map((name) => `${kind}/${name}/src`))
  .filter((folder) => existsSync(join(root, folder)));

/** The files that a source file imports by path: for values or for types, at once or late. */
function importsOf(file) {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return [];
  const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
  const paths = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith("."));
  return paths.map((path) => join(dirname(file), path)).filter(existsSync);
}

/** A circle for each import that leads back to a file on the way to it. */
function circles(files, imports) {
  const seen = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) return [[...way.slice(way.indexOf(file)), file]];
    if (seen.has(file)) return [];
    seen.add(file);
    return imports(file).flatMap((next) => visit(next, [...way, file]));
  };
  return files.flatMap((file) => visit(file, []));
}

test("a circle is found, and two ways to one file are none", () => {
  const graph = { a: ["b", "c"], b: ["c"], c: ["d"], d: ["e"], e: ["d"] };
  expect(circles(Object.keys(graph), (file) => graph[file])).toEqual([["d", "e", "d"]]);
});

test.each(folders)("%s has no circle of imports", (folder) => {
  const files = readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name));
  expect(circles(files, importsOf).map((circle) => circle.map((file) => relative(root, file)).join(" → "))).toEqual([]);
});
