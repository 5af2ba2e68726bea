import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the checkout. It is as far above this file as above the bundles in `dist`. */
export const ROOT: string = realpathSync(fileURLToPath(new URL("../../..", import.meta.url)));

/** The paths of the READMEs and guides. */
export function allPages(): string[] {
  const within = (folder: string): string[] => readdirSync(join(ROOT, folder)).map((name) => join(ROOT, folder, name));
  const readmes = [ROOT, ...within("packages"), ...within("apps")].map((folder) => join(folder, "README.md"));
  return [...readmes.filter(existsSync), ...within("docs").filter((path) => path.endsWith(".md"))];
}
