import { packageVersion } from '../package.js';

let product: string | undefined;

/** Names the client and, if given, whom to write to. It does not pose as a browser, which some services challenge. */
export function userAgent(contact?: string): string {
  product ??= `padflow/${packageVersion()}`;
  const address = contact
    ?.trim()
    .toWellFormed()
    .replace(/[^ -~]+/g, encodeURIComponent)
    .replace(/[()\\]/g, '\\$&');
  if (!address) return product;
  return `${product} (${/^[^\s:@]+@\S+$/.test(address) ? 'mailto:' : ''}${address})`;
}
