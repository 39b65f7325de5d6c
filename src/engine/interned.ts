/** The one copy that V8 keeps of a property name, which it compares and looks up by its address. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}
