const PARTS = /^([A-Za-z][A-Za-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;

/** Resolves a reference as RFC 3986 does. `URL` will not serve: it percent-encodes, and rewrites hosts. */
export function resolveIri(reference: string, base: string): string {
  const [, scheme, authority, path = '', query, fragment = ''] = PARTS.exec(reference)!;
  if (scheme) return reference;
  const [, baseScheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = PARTS.exec(base)!;
  const end = (query ?? '') + fragment;
  if (authority) return baseScheme + authority + removeDotSegments(path) + end;
  if (path === '') return baseScheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;

  const folder = basePath.slice(0, basePath.lastIndexOf('/') + 1) || (baseAuthority && '/');
  return baseScheme + baseAuthority + removeDotSegments(path.startsWith('/') ? path : folder + path) + end;
}

function removeDotSegments(path: string): string {
  if (!path.includes('.')) return path;
  const root = path.startsWith('/') ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const [at, segment] of segments.entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (at === segments.length - 1) kept.push('');
  }
  return root + kept.join('/');
}
