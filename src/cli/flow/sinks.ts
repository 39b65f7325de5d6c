import type { Archive } from '../../archive/archive.js';
import type { Intake } from '../../archive/intake.js';
import type { Sink } from '../../flow/sink.js';
import type { Pad } from '../../pad/pad.js';
import { FirstOfEachKey } from '../../sinks/first-of-each-key.js';
import type { Output } from '../../sinks/output.js';

/** Where the sources of one `flow` go. It stays open from the first of them to the last. */
export type Destination = { readonly output: Output } | { readonly archive: Archive };

export function streamSink(output: Output): Sink<Pad> {
  return {
    open() {
      const first = new FirstOfEachKey();
      return {
        write: (pads) => output.write(pads.filter((pad) => first.admits(pad)).map(({ nquads }) => nquads)),
        close: () => ({ duplicates: first.duplicates }),
      };
    },
  };
}

export function intakeSink(intake: Intake): Sink<Pad> {
  return { open: () => ({ write: (pads) => intake.write(pads), close: () => intake.totals }) };
}
