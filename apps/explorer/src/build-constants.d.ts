/** The bundled code of `solver/worker.ts`, which `build.mjs` fills in. */
declare const WORKER_SOURCE: string;

/** The version of the emri packages, which `build.mjs` fills in. */
declare const VERSION: string;
