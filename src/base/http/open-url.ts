import { request } from './request.js';
import { withRetry } from './retry.js';

/** The body of a GET, as it arrives. The request is retried, but a failure within the body is thrown to the reader. */
export function openUrl(url: string, { signal }: { signal?: AbortSignal } = {}): Promise<AsyncIterable<Uint8Array>> {
  return withRetry(
    async () => {
      const reply = await request(url, { signal });
      if (!reply.ok) throw await reply.error();
      return reply.chunks();
    },
    { attempts: 3, signal },
  );
}
