import { type Entries, entriesOf } from "../settings.ts";
import { element } from "./dom.ts";

const FIELDS = ["p", "e", "l", "m", "tol"] as const;
const field = (name: string): HTMLInputElement => element(name);

/** Shows entries in the form. */
export function fillForm(entries: Entries): void {
  for (const name of FIELDS) field(name).value = entries[name];
}

/** Calls `edit` with the fields when the user has changed one, and `choose` with the entries of an example. */
export function watchForm(edit: (fields: Omit<Entries, "t">) => void, choose: (entries: Entries) => void): void {
  const read = () => Object.fromEntries(FIELDS.map((name) => [name, field(name).value])) as Omit<Entries, "t">;
  for (const type of ["change", "submit"]) {
    element("settings").addEventListener(type, (event) => {
      event.preventDefault();
      edit(read());
    });
  }
  for (const button of element("examples").querySelectorAll("button")) {
    button.addEventListener("click", () => choose(entriesOf(button.value)));
  }
}
