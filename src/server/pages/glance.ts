import { html } from 'hono/html';
import type { Disagreement, Fact, Journal } from '../../journal/model.js';
import { byEase, embargoMonths, isForFew } from '../../journal/routes.js';
import { capitalise, describeCharge, describeDisclosure, describeReview, listOf } from '../../journal/wording.js';
import type { ArchivingPolicy } from '../../pad/view.js';
import { plural } from '../../base/text.js';
import type { Html } from './html.js';

/** The short answer to one of a librarian's questions. */
interface Answer {
  readonly headline: string;
  readonly lines?: readonly string[];
  /** The facts that it rests on. */
  readonly facts: readonly Fact<unknown>[];
  readonly isDisputed?: boolean;
}

const SILENCE: Answer = { headline: 'Not stated', facts: [] };
const VERSIONS = ['submitted', 'accepted', 'published'];

const unique = (texts: readonly string[]): string[] => [...new Set(texts)];
const disputes = ({ disagreements }: Journal, ...topics: Disagreement['topic'][]): boolean =>
  disagreements.some(({ topic }) => topics.includes(topic));

/** Four cards, each of which leads to the section with the whole story. */
export function glance(journal: Journal): Html {
  return html`<ul class="glance">
    ${card('Open access', 'publishing', access(journal))} ${card('Charge', 'publishing', charge(journal))}
    ${card('Self-archiving', 'self-archiving', archiving(journal))}
    ${card('Peer review', 'peer-review', review(journal))}
  </ul>`;
}

function card(title: string, section: string, { headline, lines = [], facts, isDisputed }: Answer): Html {
  const sources = unique(facts.flatMap((fact) => fact.sources));
  return html`<li class="${isDisputed ? 'disputed' : sources.length === 0 ? 'silent' : ''}">
    <a href="#${section}">${title}</a>
    <strong>${headline}</strong>
    ${lines.map((line) => html`<span>${line}</span>`)}
    ${sources.length > 0 && html`<span class="credit">${sources.join(', ')}</span>`}
  </li>`;
}

function access(journal: Journal): Answer {
  const { openAccess, licenses, publishing } = journal;
  const paid = publishing.filter(({ value }) => value.isOpenAccess && value.hasOpenAccessFee);
  const [first, second] = openAccess;
  const facts = [...openAccess, ...paid, ...licenses];
  const headline = second
    ? 'Sources disagree'
    : first?.value
      ? 'Yes'
      : paid.length > 0
        ? 'For a fee'
        : first
          ? 'No'
          : SILENCE.headline;
  const names = licenses.map(({ value }) => value.name).join(', ');
  const licence = disputes(journal, 'license') ? `Sources disagree on the licence: ${names}` : names;
  return { headline, lines: licence ? [licence] : [], facts, isDisputed: disputes(journal, 'open-access', 'license') };
}

function charge(journal: Journal): Answer {
  const { hasCharge, publishing } = journal;
  const [first, second] = hasCharge;
  if (!first) return SILENCE;
  if (!second && !first.value) return { headline: 'None', facts: hasCharge };
  // The headline is marked as disputed, so a currency in dispute comes first.
  const prices = new Map(
    journal.disagreements.flatMap(({ currency }) => (currency ? [[currency, [] as number[]]] : [])),
  );
  for (const { price, currency = '' } of publishing.flatMap(({ value }) => value.charges))
    if (price) prices.set(currency, [...(prices.get(currency) ?? []), price]);
  const ranges = [...prices].flatMap(([currency, amounts]) => {
    if (amounts.length === 0) return [];
    const [least, most] = [Math.min(...amounts), Math.max(...amounts)];
    return describeCharge({ price: least, currency }) + (most > least ? `–${describeCharge({ price: most })}` : '');
  });
  if (second)
    return {
      headline: 'Sources disagree',
      lines: [`None, or ${ranges[0] ?? 'some'}`],
      facts: hasCharge,
      isDisputed: true,
    };
  const isDisputed = disputes(journal, 'price');
  const lines = [
    ranges.length > 1 ? `or ${ranges.slice(1).join(', ')}` : '',
    isDisputed ? 'Sources disagree on the price' : '',
  ];
  return { headline: ranges[0] ?? 'Amount not stated', lines: lines.filter(Boolean), facts: hasCharge, isDisputed };
}

function archiving({ archiving: facts }: Journal): Answer {
  const policies = facts.map(({ value }) => value).filter(({ permission }) => permission);
  if (policies.length === 0) return SILENCE;
  const routes = policies.filter(({ permission }) => permission !== 'prohibited').sort(byEase);
  if (routes.length === 0) return { headline: 'Not allowed', facts };
  const lines = VERSIONS.flatMap((version) => {
    const easiest = routes.find(({ versions }) => versions.includes(version));
    return easiest ? `${capitalise(version)}: ${termsOf(easiest)}` : [];
  });
  return { headline: plural(routes.length, 'route'), lines, facts };
}

function termsOf(route: ArchivingPolicy): string {
  const months = embargoMonths(route);
  const terms = [
    route.hasOpenAccessFee && 'for a fee',
    isForFew(route) && 'for some',
    months && `after ${plural(months, 'month')}`,
  ];
  return terms.filter(Boolean).join(', ') || (months === 0 ? 'at once' : 'allowed');
}

function review({ review: facts }: Journal): Answer {
  if (facts.length === 0) return SILENCE;
  const policies = facts.map(({ value }) => value).sort((a, b) => Number(!a.anonymity) - Number(!b.anonymity));
  const [kind, ...others] = unique(policies.map(describeReview));
  const reports = policies.flatMap(({ disclosures }) =>
    disclosures.filter(({ of, isPublic }) => of === 'reports' && isPublic),
  );
  const lines = [
    ...(others.length > 0 ? [`Also: ${listOf(others)}`] : []),
    ...unique(reports.map((each) => `Publishes ${describeDisclosure(each)}`)),
  ];
  return { headline: capitalise(kind!), lines, facts };
}
