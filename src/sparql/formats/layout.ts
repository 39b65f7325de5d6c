import type * as RDF from '@rdfjs/types';

export type Cells = readonly (RDF.Term | undefined)[];

/** How one format writes the rows of one answer. It may hold rows back until `end`. */
export interface Layout {
  readonly start?: string;
  row(cells: Cells, index: number): string;
  end?(): string;
}

/** A format for the results of SELECT and ASK. */
export interface ResultsFormat {
  rows(variables: readonly string[], width?: number): Layout;
  boolean(value: boolean): string;
}
