import type {
  ArchivingPolicy,
  Attribution,
  EvaluationPolicy,
  Identifier,
  License,
  Organisation,
  OtherPolicy,
  PublicationPolicy,
} from '../pad/view.js';
import type { Dispute } from './unify/disagreements.js';
import type { Override } from './unify/linking.js';

/** Something that is said of a journal, and by whom. */
export interface Fact<Value> {
  readonly value: Value;
  /** The `label` of each record that says it. */
  readonly sources: readonly string[];
}

/** All that the sources say of one journal, as plain data. No claim is dropped because others contradict it. */
export interface Journal {
  /** The id of its unified PAD. */
  readonly id: string;
  /** The name that most records give, or else an identifier. */
  readonly name: string;
  readonly names: readonly Fact<string>[];
  readonly alternateNames: readonly Fact<string>[];
  readonly identifiers: readonly Fact<JournalIdentifier>[];
  readonly urls: readonly Fact<string>[];
  readonly types: readonly Fact<string>[];
  readonly keywords: readonly Fact<string>[];
  readonly publishers: readonly Fact<Organisation>[];
  readonly societies: readonly Fact<Organisation>[];
  /** Whether the whole journal is open access. A hybrid journal's paid route is under `publishing` alone. */
  readonly openAccess: readonly Fact<boolean>[];
  /** Whether publishing open access costs anything. */
  readonly hasCharge: readonly Fact<boolean>[];
  /** The licences under which it publishes, and not those of self-archived copies. */
  readonly licenses: readonly Fact<License>[];
  readonly publishing: readonly Fact<PublicationPolicy>[];
  /** From the submitted version to the published one, the easiest route first and prohibitions last. */
  readonly archiving: readonly Fact<ArchivingPolicy>[];
  readonly review: readonly Fact<EvaluationPolicy>[];
  readonly otherPolicies: readonly Fact<OtherPolicy>[];
  readonly sources: readonly JournalSource[];
  readonly disagreements: readonly Disagreement[];
  readonly suspicions: readonly Suspicion[];
  /** Why the records are one journal: each identifier that several of them link by. */
  readonly links: readonly Fact<Identifier>[];
  /** The overrides that name one of its identifiers or records. */
  readonly overrides: readonly Override[];
}

export interface JournalIdentifier extends Pick<Identifier, 'scheme' | 'value'> {
  readonly isElectronic: boolean;
  readonly isLinking: boolean;
  /** Whether an override stops it from linking in every record that has it. */
  readonly isIgnored: boolean;
}

/** One source's record of the journal. */
export interface JournalSource extends Attribution {
  /** What facts call it, such as `DOAJ`, or `OpenAlex #2` where a source has several records. */
  readonly label: string;
  /** The source's name on the command line. */
  readonly source: string;
  /** The id of its PAD. */
  readonly pad: string;
  /** What it calls the journal. */
  readonly name?: string;
  /** The record's address at its source, if it has one. */
  readonly url?: string;
}

export interface Disagreement extends Pick<Dispute, 'topic' | 'currency'> {
  /** Each side: `yes` or `no`, prices, or names of licences. */
  readonly claims: readonly Fact<readonly string[]>[];
}

/** A sign that the records are of more than one journal. */
export interface Suspicion {
  readonly kind: 'issn-l' | 'records';
  /** The ISSN-Ls, or the labels of one source's records. */
  readonly between: readonly string[];
  /** The link whose removal would part them, or else a stray ISSN-L. Several are alternatives; there may be none. */
  readonly splits: readonly Split[];
}

export interface Split {
  readonly identifier: Identifier;
  /** The label of the record in which to ignore it. Without one, it is to be ignored everywhere. */
  readonly source?: string;
  /** The line of an overrides file that does so. */
  readonly override: string;
}
