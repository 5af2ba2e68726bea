import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const libraries = [...readdirSync(join(root, "packages")), "self-force/node"];
const built = (library) => `/packages/${library.split("/")[0]}/dist/`;
const entry = (library) => join(root, built(library), ...library.split("/").slice(1), "index.d.ts");
const program = ts.createProgram(libraries.map(entry), { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** The statements at the top of a file that declare a symbol. */
function statements(symbol) {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return (target.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

/** The built declarations of a library's exports, and of every type of its own that they mention. */
function publicInterface(library) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry(library))));
  const found = new Set(exported.flatMap(statements));
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const each of symbol ? statements(symbol) : []) {
      if (each.getSourceFile().fileName.includes(built(library))) found.add(each);
    }
    ts.forEachChild(node, visit);
  };
  for (const statement of found) visit(statement);
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const names = exported.map(({ name }) => `export ${name}`);
  const declarations = [...found].map((node) => print(node).replace(/^(export )?(declare )?/, ""));
  return `${[...names.sort(), "", ...declarations.sort()].join("\n")}\n`;
}

// A snapshot may gain lines. One that loses or changes a line may break a user's program.
test.each(libraries)("@emri/%s exports what its snapshot promises", async (library) => {
  await expect(publicInterface(library)).toMatchFileSnapshot(`exports/${library.replace("/", "-")}.txt`);
});

test("the root package and the citation carry the version of the command", () => {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const { version } = JSON.parse(read("apps/cli/package.json"));
  expect(JSON.parse(read("package.json")).version).toBe(version);
  expect(read("CITATION.cff")).toContain(`\nversion: ${version}\n`);
});
