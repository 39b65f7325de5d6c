import { capitalise, describeAnonymity, describeLocation, describeOwners, sourceTitle } from '../wording.js';

/** One way to narrow a search. A journal passes if it has any of the chosen values. */
export interface Facet {
  /** The parameter in a URL. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** Whether it is asked of a self-archiving route. All such facets must hold for one and the same route. */
  readonly isOfRoute?: true;
  /** The values with their labels, in the order to show them. Without these, the data supplies the values. */
  readonly choices?: Readonly<Record<string, string>>;
  /** The label of a value from the data. */
  readonly label?: (value: string) => string;
}

/** The chosen values, by the facet's name. */
export type Filters = Readonly<Record<string, readonly string[]>>;

/** Parts the sources in a value of `combination`. A source's name cannot hold it, as it is a folder's. */
export const AND = '/';

/** A source as a whole, whichever publishers' sheets it holds. */
export const sourceLabel = (source: string): string => sourceTitle(source);

const anonymity = (['none', 'single', 'double', 'triple'] as const).map(
  (kind) => [kind, capitalise(describeAnonymity(kind))] as const,
);

export const FACETS: readonly Facet[] = [
  {
    name: 'open_access',
    title: 'Open access',
    description: "Whether the whole journal is open access. A hybrid journal's paid option does not make it so.",
    choices: { true: 'Open access', false: 'Not open access' },
  },
  {
    name: 'no_charge',
    title: 'Charge',
    description: 'A source says that publishing costs nothing.',
    choices: { true: 'No charge' },
  },
  {
    name: 'license',
    title: 'Licence',
    description: 'A licence under which it publishes, such as "CC BY", in any version.',
  },
  {
    name: 'copyright',
    title: 'Copyright owner',
    description: 'Who keeps the copyright: author, publisher, journal, society or institution.',
    label: (owner) => capitalise(describeOwners([owner])),
  },
  {
    name: 'version',
    title: 'Version',
    description: 'The version that may be archived.',
    isOfRoute: true,
    choices: { submitted: 'Submitted version', accepted: 'Accepted version', published: 'Published version' },
  },
  {
    name: 'location',
    title: 'Where',
    description:
      'Where it may be archived, such as "institutional_repository". A wider permission, such as "any_repository", counts.',
    isOfRoute: true,
    label: (code) => capitalise(describeLocation(code)),
  },
  {
    name: 'embargo',
    title: 'Embargo',
    description: 'The route names no embargo, or one of at most 6 or 12 months.',
    isOfRoute: true,
    choices: { none: 'No embargo', '6m': 'Embargo of 6 months at most', '12m': 'Embargo of 12 months at most' },
  },
  {
    name: 'unrestricted',
    title: 'For whom',
    description: 'The route names no fee, and no funder, subject or other prerequisite.',
    isOfRoute: true,
    choices: { true: 'No fee or prerequisite' },
  },
  {
    name: 'anonymity',
    title: 'Anonymity',
    description: 'The kind of anonymity in peer review.',
    choices: Object.fromEntries(anonymity),
  },
  {
    name: 'open_reports',
    title: 'Review reports',
    description: 'Review reports are published: always, or if the author or reviewer agrees.',
    choices: { true: 'Open reports', 'opt-in': 'Open reports by opt-in' },
  },
  {
    name: 'source',
    title: 'Source',
    description: 'A source that has a record of the journal, by its name on the command line.',
    label: sourceLabel,
  },
  {
    name: 'conflict',
    title: 'Conflicts',
    description: 'Its sources disagree, or its records may be of more than one journal.',
    choices: { disagreement: 'Sources disagree', suspect: 'May be several journals' },
  },
  {
    name: 'combination',
    title: 'Sources, exactly',
    description: `All the sources of the journal, in alphabetical order, as in "doaj${AND}openalex".`,
    label: (sources) => `Only in ${sources.split(AND).map(sourceLabel).join(' + ')}`,
  },
];

export function labelOf({ choices, label = String }: Facet, value: string): string {
  return choices?.[value] ?? label(value);
}
