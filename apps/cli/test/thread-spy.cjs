// Preloaded into every thread of the executable. It logs each worker that starts and each task that a worker takes up.
// SPY_FAULT makes the workers misbehave: on starting, or on each task whose input as JSON contains SPY_ON.
const { appendFileSync } = require("node:fs");
const { Module } = require("node:module");
const { isMainThread, threadId } = require("node:worker_threads");

const { SPY_LOG, SPY_FAULT, SPY_ON } = process.env;
const log = (event) => appendFileSync(SPY_LOG, `${JSON.stringify(event)}\n`);

const FAULTS = {
  spin() {
    log({ spinning: threadId });
    for (;;);
  },
  die() {
    setImmediate(() => {
      throw new Error("out of memory");
    });
    return new Promise(() => {});
  },
};

if (isMainThread) {
  process.on("worker", (worker) => log({ started: worker.threadId }));
} else {
  if (SPY_FAULT === "stillborn") throw new Error("no more threads");
  const bundle = require.resolve("../dist/worker.cjs");
  const answer = require(bundle).default;
  const spy = (request) => {
    log({ task: request.name, thread: threadId });
    return SPY_ON && JSON.stringify(request.input).includes(SPY_ON) ? FAULTS[SPY_FAULT]() : answer(request);
  };
  require.cache[bundle] = Object.assign(new Module(bundle), { exports: spy, loaded: true });
}
