#!/usr/bin/env node
import { closeSync } from "node:fs";
import { join } from "node:path";
import { say } from "./io.ts";
import { cannotWriteResults, fileStream } from "./output/sink.ts";
import { run } from "./run.ts";
import { addressLimit } from "./threads/address-space.ts";
import { attach, supervise } from "./threads/supervisor.ts";

async function main(argv: readonly string[]): Promise<number> {
  const parent = Number(process.env.EMRI_SUPERVISOR);
  if (!parent && Number.isFinite(addressLimit())) return supervise(__filename, argv);
  const file = fileStream(1);
  const io = { stdout: file ?? process.stdout, stderr: parent ? attach(parent) : process.stderr };
  const code = await run(argv, io, join(__dirname, "worker.cjs"));
  try {
    // A network file system may report a full disk only now.
    if (file && !file.errored) closeSync(1);
    return code;
  } catch (error) {
    say(io, "error", cannotWriteResults(error).message);
    return 1;
  }
}

void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
