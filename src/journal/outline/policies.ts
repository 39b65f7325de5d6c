import type { ArchivingPolicy, EvaluationPolicy, PolicyTerms, PublicationPolicy } from '../../pad/view.js';
import { isLimited } from '../unify/disagreements.js';
import type { Disagreement, Fact, Journal } from '../model.js';
import { conditionsOf, placesOf, restrictionsOf } from '../routes.js';
import {
  capitalise,
  describeCharge,
  describeDisclosure,
  describeEmbargo,
  describeOwners,
  describeReview,
  describeVersions,
  listOf,
} from '../wording.js';
import { rowsOf, type OutlineRow } from './rows.js';

const COMMENTING = { open: 'open to all', 'on-invitation': 'on invitation', closed: 'not possible' };
const PERMISSIONS = { allowed: 'allowed', mandatory: 'required', prohibited: 'not allowed' };
const PARTNERS: Record<string, string> = { editor: 'the editor', author: 'the authors', reviewer: 'each other' };

export function publishingRows(journal: Journal): OutlineRow[] {
  const { openAccess, licenses, publishing, disagreements } = journal;
  const routes = publishing.filter(({ value }) => isLimited(value));
  const general = publishing.filter(({ value }) => !isLimited(value));
  // A route's own licences stand with it, unless they have to be set against another source's.
  const shownLicenses = licenses.filter(
    ({ value: { name }, sources }) =>
      disagreements.some(({ topic }) => topic === 'license') ||
      !sources.every((source) => offersOnlyOnRoutes(publishing, source, name)),
  );
  // Beside "open access: no", a bare "charge" would read as what every author pays.
  const isClosed = openAccess.length > 0 && openAccess.every(({ value }) => !value);
  const charge = isClosed ? 'Open access charge' : 'Charge';
  const marked = (
    rows: OutlineRow[],
    bearsOn: (disagreement: Disagreement, row: OutlineRow) => boolean,
  ): OutlineRow[] =>
    rows.map((row) => ({
      ...row,
      isDisputed: disagreements.some(
        (each) => bearsOn(each, row) && each.claims.some(({ sources }) => row.sources.some((s) => sources.includes(s))),
      ),
    }));

  return [
    ...marked(
      rowsOf('Open access', openAccess, (isOpen) => (isOpen ? 'yes' : 'no')),
      ({ topic }) => topic === 'open-access',
    ),
    ...marked(routes.map(routeRow), ({ topic }) => topic === 'charge'),
    ...marked(
      rowsOf(charge, publishing, ({ charges }) => charges.map(describeCharge)).sort((a, b) =>
        a.text < b.text ? -1 : 1,
      ),
      ({ topic, currency }, { text }) => topic === 'charge' || (topic === 'price' && text.startsWith(`${currency} `)),
    ),
    ...rowsOf(charge, general, ({ hasOpenAccessFee }) =>
      hasOpenAccessFee === false ? 'no additional fee for open access' : '',
    ),
    ...marked(
      rowsOf('Licence', shownLicenses, ({ name }) => name),
      ({ topic }) => topic === 'license',
    ),
    ...rowsOf('Copyright', general, ({ copyrightOwners }) => describeOwners(copyrightOwners)),
    ...rowsOf('Note', general, ({ description, notes }) => [description ?? '', ...notes]),
    ...rowsOf('See', publishing, ({ charges, urls }) => [...charges.flatMap(({ url }) => url ?? []), ...urls]),
  ];
}

function offersOnlyOnRoutes(publishing: readonly Fact<PublicationPolicy>[], source: string, license: string): boolean {
  const offers = publishing.filter(
    ({ value, sources }) => sources.includes(source) && value.licenses.some(({ name }) => name === license),
  );
  return offers.length > 0 && offers.every(({ value }) => isLimited(value));
}

function routeRow({ value, sources }: Fact<PublicationPolicy>): OutlineRow {
  const text = brief(value.isOpenAccess ? 'open access' : 'published', value);
  return { label: value.hasOpenAccessFee ? 'Paid option' : 'Option', text, sources, details: fineTerms(value) };
}

export function archivingRows({ archiving }: Journal): OutlineRow[] {
  const hasRoutes = archiving.some(({ value }) => value.permission !== 'prohibited');
  const labelOf = ({ versions, isDefault }: ArchivingPolicy): string => {
    if (versions.length > 0) return capitalise(describeVersions(versions));
    return isDefault ? (hasRoutes ? 'Anything else' : 'Any version') : 'Version not stated';
  };
  const rows = archiving.map(({ value, sources }): OutlineRow => {
    const places = placesOf(value);
    const where = places.length > 0 ? [`Where: ${places.join(', ')}`] : [];
    const verdict = value.permission ? PERMISSIONS[value.permission] : 'not said if allowed';
    const isFree = value.permission === 'allowed' && !value.hasOpenAccessFee;
    const isToldInWords = value.conditions.some((each) => /embargo/i.test(each));
    const text = brief(verdict, value, isFree && !isToldInWords ? 'no embargo stated' : '');
    return { label: labelOf(value), text, sources, details: [...where, ...fineTerms(value)] };
  });
  return [...rows, ...rowsOf('Policy pages', archiving, ({ urls }) => urls)];
}

/** What an author asks first of a route. */
function brief(verdict: string, route: PolicyTerms, withoutEmbargo = ''): string {
  const { hasOpenAccessFee, embargo, licenses } = route;
  const restrictions = listOf(restrictionsOf(route));
  const limits = [hasOpenAccessFee && 'for a fee', restrictions && `only ${restrictions}`].filter(Boolean);
  return [
    `${verdict} ${limits.join(', ')}`.trim(),
    embargo ? describeEmbargo(embargo) : withoutEmbargo,
    listOf(
      licenses.map(({ name }) => name),
      'or',
    ),
  ]
    .filter(Boolean)
    .join('; ');
}

function fineTerms(route: PolicyTerms): string[] {
  const { copyrightOwners, notes, description } = route;
  return [
    ...(copyrightOwners.length > 0 ? [`Copyright: ${describeOwners(copyrightOwners)}`] : []),
    ...conditionsOf(route),
    ...[description ?? [], notes].flat().map((note) => `Note: ${note}`),
  ];
}

export function reviewRows({ review }: Journal): OutlineRow[] {
  const disclosed = (isPublic: boolean) => (policy: EvaluationPolicy) =>
    policy.disclosures
      .filter((each) => Boolean(each.isPublic) === isPublic)
      .map(describeDisclosure)
      .join(', ');
  return [
    ...rowsOf('Kind', review, describeReview),
    ...rowsOf('Reviewers talk to', review, (policy) =>
      listOf(policy.reviewerInteractsWith.map((who) => PARTNERS[who] ?? who)),
    ),
    ...rowsOf('Made public', review, disclosed(true)),
    ...rowsOf('Not made public', review, disclosed(false)),
    ...rowsOf('Commenting', review, ({ commenting }) => commenting && `${COMMENTING[commenting]} after publication`),
    ...rowsOf('Note', review, ({ notes }) => notes),
    ...rowsOf('See', review, ({ urls }) => urls),
  ];
}
