/** Downloads a source. */
export interface Harvester {
  /** The service's address. `--url` replaces it. */
  readonly url: string;
}
