import type { SourceCoverage } from '../journal/search/coverage.js';
import { AND } from '../journal/search/facets.js';
import type { Services } from './services.js';

/** What the archive holds, in numbers of journals. */
export interface Overview {
  readonly journals: number;
  readonly pads: number;
  readonly disagreements: number;
  readonly suspects: number;
  /** Whether a flow has changed records since the last `unify`. */
  readonly isOutOfDate: boolean;
  readonly sources: readonly SourceCoverage[];
  /** The journals that are in just these sources, the most common set first. */
  readonly overlaps: readonly { readonly sources: readonly string[]; readonly journals: number }[];
}

export async function overviewOf({ live, searcher }: Services): Promise<Overview> {
  const { isOutOfDate } = live.journals;
  const [{ total, counts }, sources] = await Promise.all([searcher.search({ limit: 0 }), searcher.coverage()]);
  const inConflict = (kind: string): number => counts.conflict!.find(({ value }) => value === kind)?.count ?? 0;
  return {
    journals: total,
    pads: live.archive.pads.total().pads,
    disagreements: inConflict('disagreement'),
    suspects: inConflict('suspect'),
    isOutOfDate,
    sources,
    overlaps: counts.combination!.map(({ value, count }) => ({ sources: value.split(AND), journals: count })),
  };
}
