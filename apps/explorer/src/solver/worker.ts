import type { Reply, Request } from "./messages.ts";
import { solveFrames } from "./solve-frames.ts";

const send = (reply: Reply): void => postMessage(reply);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    for (const batch of solveFrames(data)) send(batch);
  } catch (error) {
    send({ failure: error instanceof Error ? error.message : String(error) });
  }
});
