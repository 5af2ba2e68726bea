import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { NUMBER, spelledNumber } from "../../args/spelled-number.ts";

/** What parts the whole from the fraction. */
export type DecimalMark = "." | ",";

/** Such as 10,125, where the mark may as well part the thousands. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SHOWN_LENGTH = 40;

/** Mathematica's forms have no decimal comma. */
function withPoint(cell: string): string {
  return cell.includes(",") && !/[/`]/.test(cell) ? cell.replace(",", ".") : cell;
}

/** The number that a cell spells, with either decimal mark. */
export function cellValue(cell: string): number | undefined {
  return spelledNumber(withPoint(cell));
}

/** Whether a cell spells a number. */
export function isNumber(cell: string): boolean {
  return NUMBER.test(withPoint(cell));
}

function markIn(cell: string): DecimalMark | undefined {
  return cell.includes(",") ? "," : cell.includes(".") ? "." : undefined;
}

/** The decimal mark that a cell proves to be in use, if any. */
export function provenMark(cell: string): DecimalMark | undefined {
  return isNumber(cell) && !GROUPED.test(cell) ? markIn(cell) : undefined;
}

/** The start of the user's text, in quotes. */
export function excerpt(text: string): string {
  return quote(text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text);
}

/** The value of the cell for `name`. One that may hold thousands is read only if its mark is the table's `decimal`. */
export function readNumber(name: string, cell: string, decimal: DecimalMark | undefined): number {
  if (cell === "") throw new InputError(`${name} is missing`);
  const value = cellValue(cell) ?? Number.NaN;
  if (!Number.isFinite(value)) throw new InputError(`${name} must be a number, but is ${excerpt(cell)}`);
  if (GROUPED.test(cell) && markIn(cell) !== decimal) {
    const whole = cell.replace(/[.,]/, "");
    throw new InputError(`${name} is ${quote(cell)}, which may mean ${value} or ${whole}; write ${cell}0 or ${whole}`);
  }
  // Adding zero turns -0 into 0, so that both name one orbit.
  return value + 0;
}
