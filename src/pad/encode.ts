/** Extra bytes for the few non-ASCII characters that most PADs have. */
const SPARE_BYTES = 256;
const LONGEST_CHARACTER = 4;

/** Encodes a PAD's text as UTF-8, or returns nothing if it does not fit. */
export type Encode = (text: string) => Buffer | undefined;

/** Puts one PAD after another into a buffer, as far as they fit. */
export function encodeInto(buffer: Buffer): Encode {
  return (text) => {
    const bytes = text.length < buffer.length ? written(text, buffer) : undefined;
    if (bytes) buffer = buffer.subarray(bytes.length);
    return bytes;
  };
}

/** Like `Buffer.from`, but usually without its extra pass to count the bytes. */
export function encodeAlone(text: string): Buffer {
  return written(text, Buffer.allocUnsafe(text.length + SPARE_BYTES)) ?? Buffer.from(text);
}

function written(text: string, buffer: Buffer): Buffer | undefined {
  const length = buffer.write(text);
  return length + LONGEST_CHARACTER <= buffer.length ? buffer.subarray(0, length) : undefined;
}
