import type { Journal, Split, Suspicion } from './model.js';
import type { OutlineRow } from './rows.js';
import { append } from './unify/linking.js';
import { describeIdentifier } from './wording.js';

export function describeSuspicion({ kind, between }: Suspicion): string {
  return `${between.length} ${kind === 'issn-l' ? 'ISSN-Ls' : 'records of one source'} (${between.join(', ')})`;
}

/** As in `ISSN 1234-5679 in DOAJ`. */
export function describeSplit({ identifier, source }: Split): string {
  return `${describeIdentifier(identifier)} ${source ? `in ${source}` : 'in every source'}`;
}

/** Signs that have one cause share a row. */
export function suspicionRows({ suspicions }: Journal): OutlineRow[] {
  const byCause = new Map<string, Suspicion[]>();
  for (const suspicion of suspicions) append(byCause, JSON.stringify(suspicion.splits), suspicion);
  return [...byCause.values()].map((signs) => {
    // The line to copy stands by itself, so that wrapping never breaks it.
    const advice = signs[0]!.splits.flatMap((split, index) => [
      `${index > 0 ? 'Or' : 'To put it right,'} ignore ${describeSplit(split)} with this override:`,
      split.override,
    ]);
    return {
      label: 'It has',
      text: signs.map(describeSuspicion).join(', and '),
      details: advice.length > 0 ? advice : ['No single link would split it'],
      sources: [],
    };
  });
}
