// Preloaded into a process that is measured. At its end, it writes the peak of its resident bytes to descriptor 3.
const { existsSync, readFileSync, writeSync } = require("node:fs");

const STATUS = "/proc/self/status";

function peakKibibytes() {
  // On Linux, maxRSS also counts what the parent held when it forked.
  const own = existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, "utf8"));
  return own ? Number(own[1]) : process.resourceUsage().maxRSS;
}

if (require("node:worker_threads").isMainThread) process.on("exit", () => writeSync(3, `${1024 * peakKibibytes()}`));
