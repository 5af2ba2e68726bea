import { Option } from "commander";

/** The flag that asks for the error of each value. It is a choice because programs may rely on the columns of CSV. */
export interface ErrorsFlag {
  readonly errors?: true | undefined;
}

/** The {@link ErrorsFlag}, which adds the `columns` that are described. */
export function errorsFlag(columns: string): Option {
  return new Option("--errors", `add ${columns}`);
}
