import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "../checkout.ts";

/** How a line on stderr starts that names a script which did nothing. */
export const LEFT_OUT = "left out:";

const manifest = (folder: string) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

/**
 * Makes `folder` stand in for both a clone and a project that has installed emri, and returns the environment for
 * running examples there. `npm start` is the command. The clone's other scripts only say that they are left out.
 */
export function prepareFolder(folder: string): NodeJS.ProcessEnv {
  const bin = join(folder, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(join(ROOT, "apps/cli", manifest("apps/cli").bin.emri), join(bin, "emri"));
  symlinkSync(join(ROOT, "packages"), join(folder, "packages"));
  symlinkSync(join(ROOT, "packages"), join(folder, "node_modules/@emri"));
  const scripts = Object.fromEntries(
    Object.keys(manifest(".").scripts).map((name) => [name, `echo ${LEFT_OUT} npm run ${name} >&2`]),
  );
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ type: "module", scripts: { ...scripts, start: "emri" } }),
  );
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$)/i.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    // An install or a clone in a block that is run by mistake then fails, or stays in the folder.
    HOME: folder,
    npm_config_prefix: folder,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
    GIT_ALLOW_PROTOCOL: "file",
  };
}
