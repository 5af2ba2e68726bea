/** A Vega-Lite layer of one mark, with its rows of data. */
export interface Layer {
  readonly mark: object;
  readonly encoding: object;
  readonly values: readonly object[];
}

/** Joins the layers that differ only in their data, since the time that Vega-Lite takes grows as the square of their number. */
export function mergeLayers(layers: readonly Layer[]): object[] {
  const merged = new Map<string, Layer[]>();
  for (const layer of layers) {
    const key = JSON.stringify([layer.mark, layer.encoding]);
    merged.set(key, [...(merged.get(key) ?? []), layer]);
  }
  return Array.from(merged.values(), (alike) => ({
    mark: alike[0].mark,
    encoding: alike[0].encoding,
    data: { values: alike.flatMap(({ values }) => values) },
  }));
}
