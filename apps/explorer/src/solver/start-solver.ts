import type { Reply, Request } from "./messages.ts";

const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Solves in a worker of its own. The function returned ends the worker, even in mid-solve, and no reply follows. */
export function startSolver(request: Request, receive: (reply: Reply) => void): () => void {
  const worker = new Worker(script);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  worker.onerror = ({ message }) => receive({ failure: message ?? "The browser did not start the worker" });
  worker.postMessage(request);
  return () => {
    worker.onmessage = null;
    worker.onerror = null;
    worker.terminate();
  };
}
