import type { Points } from "./points.ts";

/** Points at one height: `count` of them, from `first` and `step` apart. */
export interface Column {
  readonly height: number;
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

/** Groups the points into blocks of about `size` that fit the processor's cache, each of columns at ascending heights. */
export function* blocksOf({ times, states, heights, perTime }: Points, size: number): Generator<Column[]> {
  const columns: Column[] = [];
  heights.forEach((height, j) => {
    for (let k = 0; k < times.length; k += size) {
      columns.push({ height, first: k * perTime + j, step: perTime, count: Math.min(size, times.length - k) });
    }
  });
  if (perTime > heights.length) {
    states.forEach(({ r }, k) => {
      const column = { height: r - 2, first: k * perTime + heights.length, step: 1, count: perTime - heights.length };
      // The two passages through a radius share its work, if their points follow each other.
      const twin =
        heights.length === 0 && columns.at(-1)?.height === column.height && columns[columns.length - 1].count < size;
      const before = twin ? columns.pop() : undefined;
      columns.push(before ? { ...before, count: before.count + column.count } : column);
    });
  }
  columns.sort((a, b) => a.height - b.height);
  for (let first = 0, end = 0; first < columns.length; first = end) {
    for (let count = 0; end < columns.length && count < size; end++) count += columns[end].count;
    yield columns.slice(first, end);
  }
}
