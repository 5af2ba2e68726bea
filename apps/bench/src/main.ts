import { bench } from "./bench.ts";
import { JOBS } from "./jobs/index.ts";

process.exitCode = bench(process.argv.slice(2), JOBS, console);
