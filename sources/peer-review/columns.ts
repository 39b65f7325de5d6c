export interface Column {
  /** Its field in a record. */
  readonly key: string;
  /** Its header in the sheet. */
  readonly name: string;
  /** The heading above it. Every column outside `Metadata` holds a flag. */
  readonly category: string;
}

const CATEGORIES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Metadata: {
    name: 'Journal Name',
    publisher: 'Publisher',
    issn_l: 'ISSN-L',
    pissn: 'pISSN',
    eissn: 'eISSN',
    webpage: 'Journal Webpage',
  },
  'Identity Transparency': {
    all_identities_visible: 'All identities visible',
    single_anonymised: 'Single anonymised',
    double_anonymised: 'Double anonymised',
    triple_anonymised: 'Triple anonymised',
  },
  'Reviewer interacts with': {
    interacts_with_editor: 'Editor',
    interacts_with_reviewers: 'Other Reviewer(s)',
    interacts_with_authors: 'Authors',
  },
  'Review information published': {
    nothing_published: 'None',
    review_summaries: 'Review summaries',
    review_reports: 'Review reports',
    review_reports_author_opt_in: 'Review reports author opt in',
    review_reports_reviewer_opt_in: 'Review reports reviewer opt in',
    submitted_manuscripts: 'Submitted manuscripts',
    submitted_manuscripts_author_opt_in: 'Submitted manuscripts author opt in',
    author_editor_communication: 'Author/editor communication',
    reviewer_identities: 'Reviewer identities',
    reviewer_identities_reviewer_opt_in: 'Reviewer identities reviewer opt in',
    editor_identities: 'Editor identities',
  },
  'Post publication commenting': {
    commenting_open: 'Open',
    commenting_on_invitation: 'On invitation',
  },
};

/** The columns of a peer-review sheet, in the order of the blank form. */
export const COLUMNS: readonly Column[] = Object.entries(CATEGORIES).flatMap(([category, columns]) =>
  Object.entries(columns).map(([key, name]) => ({ key, name, category })),
);
