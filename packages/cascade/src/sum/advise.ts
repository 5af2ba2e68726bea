/** The highest tolerance that is accepted. */
const LOOSEST = 0.1;
/** A looser run spends most of its tolerance on a shorter sum and fewer nodes, and so needs this much room. */
const HEADROOM = 4;

/** The end of a warning: a round tolerance that would be met, given the relative `error` of a run that missed its own. */
export function advise(error: number): string {
  const least = HEADROOM * error;
  if (!(least <= LOOSEST)) return `no tolerance up to ${LOOSEST} is sure to be met`;
  const power = Math.floor(Math.log10(least));
  const round = [`1e${power}`, `2e${power}`, `5e${power}`].find((text) => Number(text) >= least) ?? `1e${power + 1}`;
  return `a tolerance of ${round} would be met`;
}
