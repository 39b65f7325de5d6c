const MOST_ENTRIES = 2048;
const LONGEST_KEY = 400;

/**
 * Remembers a function's results for the keys seen lately. Most of a PAD's values (classes, codes, licences, a
 * publisher's conditions) recur from record to record. When full it starts afresh, which keeps memory flat.
 */
export function memo<Result>(compute: (key: string) => Result): (key: string) => Result {
  let known = new Map<string, Result>();
  return (key) => {
    let result = known.get(key);
    if (result !== undefined) return result;
    result = compute(key);
    if (known.size >= MOST_ENTRIES) known = new Map();
    if (key.length <= LONGEST_KEY) known.set(key, result);
    return result;
  };
}
