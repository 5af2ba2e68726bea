import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../checkout.ts";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  checkJs: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.NodeNext,
  typeRoots: [join(ROOT, "node_modules/@types")],
  types: ["node"],
  skipLibCheck: true,
};

/** Checks the types of scripts against the built packages, and writes each `.mts` as `.mjs`. Gives each one's errors. */
export function compile(paths: readonly string[]): Map<string, string[]> {
  const program = ts.createProgram(paths, OPTIONS);
  const errors = (path: string): string[] => {
    const file = program.getSourceFile(path);
    if (file === undefined) return ["the compiler could not read it"];
    if (path.endsWith(".mts")) program.emit(file, (name, text) => writeFileSync(name, text));
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) =>
        `line ${file.getLineAndCharacterOfPosition(start).line + 1} of the block: ` +
        ts.flattenDiagnosticMessageText(messageText, "\n"),
    );
  };
  return new Map(paths.map((path) => [path, errors(path)]));
}
