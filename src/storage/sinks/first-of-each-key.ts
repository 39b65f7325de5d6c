import { uuidOf, type Pad } from '../../pad/pad.js';
import { UuidSet } from '../../pad/uuid-set.js';

/** In a pure stream nothing can be taken back, so of the PADs with one id only the first goes through. */
export class FirstOfEachKey {
  readonly #seen = new UuidSet();
  readonly duplicates = { pads: 0, quads: 0 };

  admits({ id, quadCount }: Pad): boolean {
    if (this.#seen.add(uuidOf(id))) return true;
    this.duplicates.pads++;
    this.duplicates.quads += quadCount;
    return false;
  }
}
