/** A compiler met something outside its cover. The message names the feature. */
export class Unsupported extends Error {}
