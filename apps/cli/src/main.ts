#!/usr/bin/env node
import { join } from "node:path";
import { run } from "./run.ts";

void run(process.argv.slice(2), process, join(__dirname, "worker.cjs")).then((code) => {
  process.exitCode = code;
});
