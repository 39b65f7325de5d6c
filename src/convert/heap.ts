// Left alone, V8 lets garbage grow to four times the live heap. A converter's heap is small and quick to collect, so
// half of that costs next to nothing, and keeps a long run's peak memory near a short one's.
import { setFlagsFromString } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';

/** V8 collects that much sooner in a heap whose limit is under 2,048 MB. */
export const TIGHT_THREAD: ResourceLimits = { maxOldGenerationSizeMb: 2000 };

/** For a process that converts on its main thread. Beside worker threads it would only slow that thread's reading. */
export function tightenOwnHeap(): void {
  setFlagsFromString('--heap-growing-percent=100');
}
