import type { Jobs, Reply } from "./messages.ts";

const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Solves in a worker of its own. The function returned ends the worker, even in mid-solve, and no reply follows. */
export function startSolver<Job extends keyof Jobs>(
  job: Job,
  request: Jobs[Job]["request"],
  receive: (reply: Reply<Job>) => void,
): () => void {
  const worker = new Worker(script);
  worker.onmessage = ({ data }: MessageEvent<Reply<Job>>) => receive(data);
  worker.onerror = ({ message }) => receive({ failure: message ?? "The browser did not start the worker" });
  worker.postMessage({ job, request });
  return () => {
    worker.onmessage = null;
    worker.onerror = null;
    worker.terminate();
  };
}
