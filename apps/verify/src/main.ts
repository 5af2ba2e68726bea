import { SECTIONS } from "./sections/index.ts";
import { verify } from "./verify.ts";

process.exitCode = await verify(process.argv.slice(2), SECTIONS, console);
