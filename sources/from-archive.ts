import type { Observable } from 'rxjs';
import { Archive } from '../src/storage/archive/archive.js';
import { paced } from '../src/flow/paced.js';
import type { Pad } from '../src/pad/pad.js';

export interface FromArchiveOptions {
  /** Only this source's PADs. */
  readonly source?: string;
  /** The unified PADs instead of the sources'. */
  readonly unified?: boolean;
}

/** The PADs in the archive in `folder`, such as `data/archive`, as they stood when it was opened. */
export function fromArchive(folder: string, { source, unified }: FromArchiveOptions = {}): Observable<Pad> {
  return paced(async function* ({ reporter }) {
    const archive = Archive.open(folder);
    try {
      for (const pad of (unified ? archive.unified : archive.pads).all({ source })) {
        reporter.read(1);
        yield [pad];
      }
    } finally {
      await archive.close();
    }
  });
}
