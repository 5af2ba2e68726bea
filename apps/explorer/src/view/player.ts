import { STEPS } from "../grid.ts";
import { element } from "./dom.ts";

const FRAMES_PER_SECOND = 20;

/** In milliseconds. A held arrow key changes the slider faster than browsers let a page change its URL. */
const REST = 200;

/** What the player needs from the page. */
export interface PlayerEvents {
  /** Whether a frame has arrived. Playing waits for one that has not. */
  ready(index: number): boolean;
  /** Called when the slider has moved. */
  moved(): void;
  /** Called when it has come to rest. */
  settled(): void;
}

/** The slider for the time, and its play button. */
export interface Player {
  index: number;
  pause(): void;
}

/** Brings the slider and its button to life. */
export function createPlayer({ ready, moved, settled }: PlayerEvents): Player {
  const slider = element<HTMLInputElement>("time");
  const button = element("play");
  let timer: number | undefined;
  let resting: number | undefined;
  slider.max = String(STEPS);

  function step(): void {
    const next = (slider.valueAsNumber + 1) % (STEPS + 1);
    if (document.hidden || !ready(next)) return;
    slider.valueAsNumber = next;
    moved();
  }

  function setPlaying(playing: boolean): void {
    clearInterval(timer);
    timer = playing ? setInterval(step, 1000 / FRAMES_PER_SECOND) : undefined;
    button.textContent = playing ? "Pause" : "Play";
  }

  button.addEventListener("click", () => {
    setPlaying(timer === undefined);
    settled();
  });
  slider.addEventListener("input", () => {
    setPlaying(false);
    moved();
  });
  slider.addEventListener("change", () => {
    clearTimeout(resting);
    resting = setTimeout(settled, REST);
  });
  return {
    get index(): number {
      return slider.valueAsNumber;
    },
    set index(index: number) {
      slider.valueAsNumber = index;
    },
    pause: () => setPlaying(false),
  };
}
