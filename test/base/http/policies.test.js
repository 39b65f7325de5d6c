import test from 'ava';
import fc from 'fast-check';
import { HttpError, NetworkError } from '#src/base/http/errors';
import { RateLimit } from '#src/base/http/rate-limit';
import { redact, redactUrl } from '#src/base/http/redact';
import { backoff, withRetry } from '#src/base/http/retry';
import { parseRetryAfter } from '#src/base/http/retry-after';
import { userAgent } from '#src/base/http/user-agent';

const refusal = (status, retryAfter) => new HttpError('refused', { status, body: '', retryAfter });

async function triesUntilGivingUp(error) {
  let tries = 0;
  await withRetry(() => Promise.reject((tries++, error)), { attempts: 3, firstDelay: 1 }).catch(() => {});
  return tries;
}

test('Retry-After holds seconds or a date in any of its three forms', (t) => {
  const now = Date.UTC(2026, 10, 6, 8, 49, 7);
  t.is(parseRetryAfter(' 120 ', now), 120_000);
  for (const date of ['Fri, 06 Nov 2026 08:49:37 GMT', 'Friday, 06-Nov-26 08:49:37 GMT', 'Fri Nov  6 08:49:37 2026']) {
    t.is(parseRetryAfter(date, now), 30_000);
  }
  t.is(parseRetryAfter('Fri, 06 Nov 2020 08:49:37 GMT', now), 0);
  for (const junk of [undefined, '', '-1', 'soon']) t.is(parseRetryAfter(junk, now), undefined);
});

test('only what may pass is tried again', async (t) => {
  for (const error of [refusal(429), refusal(503), new NetworkError('cut')]) t.is(await triesUntilGivingUp(error), 3);
  for (const error of [refusal(404), refusal(501), refusal(429, 3_600_000), new Error('bug')]) {
    t.is(await triesUntilGivingUp(error), 1);
  }
});

test('the pause grows up to a ceiling, and is never shorter than the server asked', async (t) => {
  t.true(backoff(1) < backoff(2) && backoff(2) < backoff(3) && backoff(50) <= 30_000);
  const delays = [];
  const action = async (attempt) => (attempt === 1 ? Promise.reject(refusal(429, 40)) : 'done');
  t.is(await withRetry(action, { firstDelay: 1, onRetry: (_, delay) => delays.push(delay) }), 'done');
  t.deepEqual(delays, [40]);
});

test('a rate limit spaces callers that come at once', async (t) => {
  const limit = new RateLimit(50);
  const started = performance.now();
  await Promise.all([1, 2, 3, 4, 5].map(() => limit.turn()));
  t.true(performance.now() - started >= 80);
});

test('a secret is hidden however it is written', (t) => {
  const property = fc.property(fc.string({ minLength: 1 }), (text) => {
    const key = `k3y${text}z`;
    const forms = [key, encodeURIComponent(key), String(new URLSearchParams({ key })), JSON.stringify(key)];
    return !redact(forms.join('\n'), [key]).includes('k3y');
  });
  t.notThrows(() => fc.assert(property, { seed: 5 }));
  t.is(redactUrl('https://a:b@c@example.org/p?page=2&api_key=k#f'), 'https://example.org/p?page=2&api_key=***#f');
});

test('a contact stays inside its comment in the User-Agent', (t) => {
  t.regex(userAgent('a@example.org'), /^padflow\/\S+ \(mailto:a@example\.org\)$/);
  t.true(userAgent('Zoë)\r\nX: 1').endsWith(' (Zo%C3%AB\\)%0D%0AX: 1)'));
});
