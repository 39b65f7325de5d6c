const HIDDEN = '***';
const SECRET_PARAMETER = /key|token|secret|signature|^sig$|password|credential/i;

/** Hides each secret in a text, also in the forms that it takes in a URL or in JSON. */
export function redact(text: string, secrets: readonly string[] = []): string {
  const forms = secrets
    .filter(Boolean)
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret.toWellFormed()),
      new URLSearchParams({ s: secret }).toString().slice('s='.length),
      JSON.stringify(secret).slice(1, -1),
    ]);
  // Longest first, or a secret inside another would leave the rest of that one to be read.
  return forms.sort((a, b) => b.length - a.length).reduce((rest, form) => rest.replaceAll(form, HIDDEN), text);
}

/** A URL fit for a message or a file: no user, no password, and no value of a parameter that looks like a key. */
export function redactUrl(url: string | URL): string {
  return String(url)
    .replace(/^([a-z][a-z\d+.-]*:\/\/)?[^/?#]*@/i, '$1')
    .replace(/([?&])([^=&#]+)=[^&#]*/g, (whole, mark: string, name: string) =>
      SECRET_PARAMETER.test(name) ? `${mark}${name}=${HIDDEN}` : whole,
    );
}
