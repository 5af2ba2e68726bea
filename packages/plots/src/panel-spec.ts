import { axisRange, axisSpec, isShown } from "./axis-spec.ts";
import type { Panel } from "./figure.ts";
import { mergeLayers } from "./merge-layers.ts";
import { CLEAR, curveStyle, FONT_SIZE, marks, ruleStyle } from "./style.ts";
import { bracket } from "./typeset.ts";

/** The Vega-Lite specification of a panel, without its insets, in a frame of the given size. */
export function panelSpec(panel: Panel, width: number, height: number): object {
  const curves = panel.curves.map((curve, index) => ({
    style: curveStyle(curve, index),
    points: Array.from(curve.x, (x, k) => {
      const shown = isShown(panel.x, x) && isShown(panel.y, curve.y[k]);
      return { curve: index, k, x: shown ? x : null, y: shown ? curve.y[k] : null };
    }),
  }));
  const shown = curves
    .flatMap(({ points }) => points)
    .filter((p): p is Record<"curve" | "k" | "x" | "y", number> => p.y !== null);
  const hasMarkers = curves.some(({ style }) => style.shape);
  const abscissae = shown.map(({ x }) => x);
  const xRange = axisRange(panel.x, abscissae, hasMarkers);
  const ordinates = shown.filter(({ x }) => x >= xRange[0] && x <= xRange[1]).map(({ y }) => y);
  const position = {
    x: { field: "x", ...axisSpec("x", panel.x, xRange, width) },
    y: { field: "y", ...axisSpec("y", panel.y, axisRange(panel.y, ordinates, true), height) },
  };

  const axes = { data: { values: [] }, mark: "point", encoding: position };
  const rules = (panel.rules ?? [])
    .filter(({ axis, at }) => isShown(panel[axis], at))
    .map((rule) => ({
      values: [{ [rule.axis]: rule.at }],
      mark: marks(ruleStyle(rule), "rule", true)[0],
      encoding: { [rule.axis]: position[rule.axis] },
    }));
  const encoding = { ...position, detail: { field: "curve" }, order: { field: "k", type: "quantitative" } };
  const lines = curves.flatMap(({ style, points }) =>
    marks(style, "line", true).map((mark) => ({ mark, encoding, values: points })),
  );
  const title = panel.title && { text: bracket(panel.title), fontSize: FONT_SIZE, fontWeight: "normal", offset: 8 };
  return {
    width,
    height,
    ...(title && { title }),
    ...(panel.map && CLEAR),
    layer: [axes, ...mergeLayers([...rules, ...lines])],
  };
}
