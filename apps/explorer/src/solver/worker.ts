import type { Jobs, Reply } from "./messages.ts";
import { solveForce } from "./solve-force.ts";
import { solveFrames } from "./solve-frames.ts";

type Message = { [Job in keyof Jobs]: { job: Job; request: Jobs[Job]["request"] } }[keyof Jobs];

const send = (reply: Reply<keyof Jobs>): void => postMessage(reply);

addEventListener("message", ({ data }: MessageEvent<Message>) => {
  try {
    if (data.job === "force") send(solveForce(data.request, send));
    else for (const batch of solveFrames(data.request)) send(batch);
  } catch (error) {
    send({ failure: error instanceof Error ? error.message : String(error) });
  }
});
