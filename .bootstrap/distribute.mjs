// Makes what is installed outside the checkout.
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, buildCommand, quietPnpm, root } from "./workspace.mjs";

/** Where the root's `files` and `bin` expect the command. */
const DEPLOYED = "dist";

/** Plain copies in a flat node_modules, since npm packs no symbolic links and cannot unpack hard ones. */
const LAYOUT = ["inject-workspace-packages=true", "node-linker=hoisted", "package-import-method=copy"];

/** Copies the command and its dependencies into the root package, which npm is about to install from a git URL. */
export async function deploy() {
  await buildCommand();
  rmSync(join(root, DEPLOYED), { recursive: true, force: true });
  await quietPnpm(["--filter=@emri/cli", "deploy", "--prod", ...LAYOUT.map((each) => `--config.${each}`), DEPLOYED]);
}

/** Writes a tarball of each library and of the command into a folder. */
export async function pack(args) {
  if (args.length !== 1) throw new Error("give one folder for the tarballs: npm run pack -- FOLDER");
  const folder = resolve(process.env.INIT_CWD ?? ".", args[0]);
  await build();
  await quietPnpm(["--filter=./packages/*", "--filter=@emri/cli", "pack", "--pack-destination", folder]);
  console.error(`emri: the tarballs are in ${folder}`);
}
