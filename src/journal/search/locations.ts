/** Each of Sherpa's places, with those that lie wholly within it. */
const WITHIN = new Map(
  Object.entries({
    any_website: [
      'any_repository',
      'non_commercial_website',
      'authors_homepage',
      'institutional_website',
      'academic_social_network',
    ],
    any_repository: [
      'non_commercial_repository',
      'institutional_repository',
      'subject_repository',
      'preprint_repository',
    ],
    non_commercial_website: ['non_commercial_repository', 'non_commercial_social_network'],
    non_commercial_repository: ['non_commercial_institutional_repository', 'non_commercial_subject_repository'],
    institutional_repository: ['non_commercial_institutional_repository'],
    subject_repository: ['non_commercial_subject_repository'],
    academic_social_network: ['non_commercial_social_network'],
  }),
);

/** A place and all within it: who may use any repository may use an institutional one. */
export function placesWithin(location: string): string[] {
  return [location, ...(WITHIN.get(location) ?? []).flatMap(placesWithin)];
}
