/** V8's shared copy of a string, got by using it as a property name. Such strings compare by address, which is fast. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}
