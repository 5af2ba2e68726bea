// The registry: a command that is exported here is in the help, on the threads and, if it says so, in `emri sweep`.
export { amplitudes } from "./amplitudes/command.ts";
export { flux } from "./flux/command.ts";
export { lorenz } from "./lorenz/command.ts";
export { metric } from "./metric/command.ts";
export { orbit } from "./orbit/command.ts";
export { redshift } from "./redshift/command.ts";
export { rw } from "./rw/command.ts";
export { selfForce } from "./self-force/command.ts";
export { waveform } from "./waveform/command.ts";
