import manifest from "../package.json" with { type: "json" };

/** The version of the command, which all emri packages share. */
export const VERSION: string = manifest.version;
