/** Room for the letters beyond ASCII that most PADs have. */
const SPARE_BYTES = 256;
const LONGEST_CHARACTER = 4;

/** Turns a PAD's text into its bytes, or gives nothing if it has no room for them. */
export type Encode = (text: string) => Buffer | undefined;

/** Puts one PAD after another into a buffer, as far as they fit. */
export function encodeInto(room: Buffer): Encode {
  return (text) => {
    const bytes = text.length < room.length ? written(text, room) : undefined;
    if (bytes) room = room.subarray(bytes.length);
    return bytes;
  };
}

/** As `Buffer.from`, but mostly without its pass to count the bytes. */
export function encodeAlone(text: string): Buffer {
  return written(text, Buffer.allocUnsafe(text.length + SPARE_BYTES)) ?? Buffer.from(text);
}

function written(text: string, room: Buffer): Buffer | undefined {
  const length = room.write(text);
  return length + LONGEST_CHARACTER <= room.length ? room.subarray(0, length) : undefined;
}
