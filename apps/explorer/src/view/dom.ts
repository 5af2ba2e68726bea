/** The element of the page with this id. */
export function element<Kind extends Element = HTMLElement>(id: string): Kind {
  const found = document.querySelector<Kind>(`#${id}`);
  if (found === null) throw new Error(`the page has no element #${id}`);
  return found;
}

/** Sets an element's text. It leaves equal text alone, which a screen reader would announce again. */
export function write(id: string, text: string): void {
  const target = element(id);
  if (target.textContent !== text) target.textContent = text;
}

/** The colour that the style sheet calls `--name`, for drawing on a canvas. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** A number to a few digits, with an exponent if it is small. */
export function brief(value: number, digits = 3): string {
  const small = value !== 0 && Math.abs(value) < 1e-3;
  return (small ? value.toExponential(digits - 1) : String(Number(value.toPrecision(digits)))).replace(/^-/, "−");
}
