import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The folder of the checkout. It is as far above this file as above the bundles in `dist`. */
export const ROOT: string = realpathSync(fileURLToPath(new URL("../../..", import.meta.url)));
