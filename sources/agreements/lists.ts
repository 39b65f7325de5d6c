/** The columns of the index, in which a row is one list of journals and institutions. */
export const INDEX_COLUMNS = {
  id: ['ESAC ID'],
  relationship: ['Relationship'],
  end: ['End Date'],
  correspondingOnly: ['C/A Only'],
  url: ['Data URL'],
  reviewed: ['Last Reviewed'],
};

/** The index has a row `_ghost TA`, which is no agreement. */
export const isAgreement = (id = ''): boolean => id !== '' && !id.startsWith('_');

/** A text as it can stand in a file's name. */
export const slugOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 100);

/**
 * Names the lists of an index, row by row. A sheet does not say whose it is, so its file has this name: the id,
 * then any relationship, and a number if an earlier row has both.
 */
export function listNamer(): (id: string, relationship?: string) => string {
  const counts = new Map<string, number>();
  return (id, relationship = '') => {
    const name = slugOf(`${id} ${relationship}`) || 'list';
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name}-${count}` : name;
  };
}
