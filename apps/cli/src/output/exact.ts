/**
 * The shortest text that reads back as the same finite number. It equals `String(value)`, but V8 caches those strings,
 * which makes a long run of distinct numbers several times slower.
 */
export function exact(value: number): string {
  return JSON.stringify(value);
}
