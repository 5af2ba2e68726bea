/**
 * Text in a figure. A string is shown as it is. In a `formula`, `_` and `^` lower and raise the next character or
 * `{group}`, and Latin letters between a pair of `$` are italic: `{ formula: "$h_t$^{RW}" }`.
 */
export type Label = string | { readonly formula: string };

/** One axis of a panel. */
export interface Axis {
  /** The title of the axis. */
  readonly label: Label;
  /**
   * Whether the scale is logarithmic. Values that are not positive then leave gaps.
   * @defaultValue false
   */
  readonly log?: boolean | undefined;
  /**
   * Whether the ticks keep to whole numbers.
   * @defaultValue false
   */
  readonly whole?: boolean | undefined;
  /**
   * The least and the greatest value shown.
   * @defaultValue those of the curves, with a margin on the vertical axis
   */
  readonly range?: readonly [number, number] | undefined;
}

/** Points, joined in the order given. A NaN leaves a gap, as at a discontinuity. */
export interface Curve {
  /** The horizontal coordinates. */
  readonly x: ArrayLike<number>;
  /** The vertical coordinates, one for each of `x`. */
  readonly y: ArrayLike<number>;
  /** The curve's entry in the legend. Without one it has none. */
  readonly label?: Label | undefined;
  /**
   * A place in a palette of eight colours that suits colour-blind readers. Higher numbers go round again.
   * @defaultValue the curve's place in its panel
   */
  readonly colour?: number | undefined;
  /**
   * The line through the points.
   * @defaultValue "solid"
   */
  readonly line?: "solid" | "dashed" | "dotted" | "none" | undefined;
  /**
   * The symbol at each point.
   * @defaultValue none, but a circle if there would be nothing else to see
   */
  readonly marker?: "dot" | "circle" | "square" | "triangle" | "diamond" | "cross" | undefined;
}

/** A grey line across a panel. */
export interface Rule {
  /** The axis on which `at` lies: `x` gives a vertical line. */
  readonly axis: "x" | "y";
  /** Where the line crosses that axis. */
  readonly at: number;
  /** The rule's entry in the legend. Without one it has none. */
  readonly label?: Label | undefined;
  /**
   * The kind of line.
   * @defaultValue "dotted"
   */
  readonly line?: "solid" | "dashed" | "dotted" | undefined;
}

/** A magnified view of a panel's curves and rules, drawn over that panel. */
export interface Inset {
  /** The horizontal range shown. */
  readonly x: readonly [number, number];
  /**
   * The vertical range shown.
   * @defaultValue that of the curves within `x`
   */
  readonly y?: readonly [number, number] | undefined;
  /** The inset's left, top, width and height, as fractions of the panel. */
  readonly frame: readonly [number, number, number, number];
}

/**
 * Values on a regular grid of cells that fills a panel, shown as colours with a bar beside it. Zero is white, positive
 * values are red and negative ones blue. The panel's axes must be linear, with their ranges given.
 */
export interface ColourMap {
  /** The value at the centre of each cell, row by row from the bottom left. A NaN leaves its cell grey. */
  readonly values: ArrayLike<number>;
  /** The number of cells in a row. */
  readonly columns: number;
  /**
   * The largest size that has a colour of its own. Values beyond it take the colour at the end of the bar.
   * @defaultValue that of the largest value
   */
  readonly limit?: number | undefined;
  /** The title of the bar. */
  readonly label: Label;
}

/** One pair of axes and what is drawn on them. */
export interface Panel {
  /** A heading above the panel. */
  readonly title?: Label | undefined;
  /** The horizontal axis. */
  readonly x: Axis;
  /** The vertical axis. */
  readonly y: Axis;
  /** The curves. Each is drawn over those before it, except that curves of one style share a layer. */
  readonly curves: readonly Curve[];
  /** Lines across the panel, beneath the curves. */
  readonly rules?: readonly Rule[] | undefined;
  /** Colours beneath all else. */
  readonly map?: ColourMap | undefined;
  /** Magnified views. */
  readonly insets?: readonly Inset[] | undefined;
}

/** Panels in a grid, under one legend that lists each distinct entry of theirs once. */
export interface Figure {
  /** A heading above the figure. */
  readonly title?: Label | undefined;
  /** A line of warning under the title. */
  readonly note?: Label | undefined;
  /** Text that the file holds but does not show, such as how it was made. */
  readonly description?: string | undefined;
  /** The panels, row by row. */
  readonly panels: readonly Panel[];
  /**
   * The number of panels in a row.
   * @defaultValue 1
   */
  readonly columns?: number | undefined;
  /**
   * The width of each panel's frame, in pixels.
   * @defaultValue 720, divided by `columns`, but at least 240
   */
  readonly width?: number | undefined;
  /**
   * The height of each panel's frame, in pixels.
   * @defaultValue 260
   */
  readonly height?: number | undefined;
}
