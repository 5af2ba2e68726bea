/** Makes a function of an object compute its result once, and keep it for as long as the object lives. */
export function memoise<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

/** The same, but it keeps only its last two results. That suits work space, for modes of the two parities in turn. */
export function memoiseRecent<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  let recent: [Key, Value][] = [];
  return (key) => {
    const entry = recent.find(([known]) => known === key) ?? [key, compute(key)];
    recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, 2);
    return entry[1];
  };
}
