/** Thrown by a compiler for a feature that only the general engine has. The message names the feature. */
export class Unsupported extends Error {}
