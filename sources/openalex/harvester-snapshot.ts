import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { createGunzip } from 'node:zlib';
import {
  addressUnder,
  HttpError,
  PadflowError,
  type HarvestContext,
  type HarvestFile,
  type Service,
} from '../../src/ingest/source/kit.js';

const BUCKET = 'https://openalex.s3.amazonaws.com';
const MANIFEST = 'data/jsonl/sources/manifest.json';
/** Where a mirror from before 2026 has it. */
const OLD_MANIFEST = 'data/sources/manifest';
const MOST_RELEASES = 3;

interface Part {
  readonly name: string;
  /** Its path in the bucket. */
  readonly path: string;
  /** The manifest has no checksums, so these tell whether a part has changed. */
  readonly size: { readonly bytes: number | null; readonly records: number | null };
}

interface ManifestEntry {
  readonly url: string;
  readonly meta?: { readonly content_length?: number; readonly record_count?: number };
}

/** The parts that the manifest lists, and no others: a record that changed has moved, and a merged one is gone. */
export async function harvestSnapshot(context: HarvestContext): Promise<void> {
  let parts = await fetchManifest(context);
  if (context.limit !== undefined) return fetchFirstRecords(context, parts, context.limit);
  // A release overwrites the bucket, so parts belong together only if the manifest is the same after the last.
  for (let releases = 1; ; releases++) {
    const outcome = await fetchParts(context, parts).then(
      (downloads) => ({ downloads }),
      (error: unknown) => ({ error }),
    );
    if ('downloads' in outcome && outcome.downloads === 0) return;
    if ('error' in outcome && !mayBeDueToNewRelease(outcome.error)) throw outcome.error;
    const latest = await fetchManifest(context);
    if (isDeepStrictEqual(latest, parts)) {
      if ('error' in outcome) throw outcome.error;
      return;
    }
    if (releases === MOST_RELEASES) throw new PadflowError('the snapshot keeps changing. Try again in an hour');
    context.notice('a new snapshot came out meanwhile, so its changes are fetched too');
    parts = latest;
  }
}

class PartMismatch extends PadflowError {}

function mayBeDueToNewRelease(error: unknown): boolean {
  return error instanceof PartMismatch || isAbsent(error);
}

/** A bucket that may not be listed answers 403 for a missing file. */
function isAbsent(error: unknown): boolean {
  return error instanceof HttpError && (error.status === 404 || error.status === 403);
}

/** Brings the harvest in line with the parts, and says how many it had to download. */
async function fetchParts(context: HarvestContext, parts: readonly Part[]): Promise<number> {
  const byName = new Map(parts.map((part) => [part.name, part]));
  const isCurrent = ({ name, note, bytes, records }: HarvestFile): boolean => {
    const size = byName.get(name)?.size;
    if (!size || !isDeepStrictEqual(note, size)) return false;
    return size.records === null ? bytes === size.bytes : records === size.records;
  };
  for (const file of context.files) if (!isCurrent(file)) await context.drop(file);
  const held = new Set(context.files.map(({ name }) => name));
  for (const file of context.previous?.files ?? []) {
    if (held.has(file.name) || !isCurrent(file)) continue;
    await context.keep(file);
    held.add(file.name);
  }

  const wanted = parts.filter(({ name }) => !held.has(name));
  const total = wanted.reduce((sum, { size }) => sum + (size.bytes ?? 0), 0);
  let done = 0;
  for (const part of wanted) {
    context.progress('bytes', done, total);
    const file = await fetchPart(context, part);
    done += file.bytes;
    if (isCurrent(file) || (part.size.records === null && part.size.bytes === null)) continue;
    await context.drop(file);
    throw new PartMismatch(
      `${part.path} has ${file.records} records in ${file.bytes} bytes, ` +
        `but the manifest lists ${part.size.records} in ${part.size.bytes}`,
    );
  }
  return wanted.length;
}

async function fetchFirstRecords(context: HarvestContext, parts: readonly Part[], limit: number): Promise<void> {
  for (const file of context.files) await context.drop(file);
  let count = 0;
  for (const part of parts) {
    if (count >= limit) return;
    const file = await fetchPart(context, part);
    if (count + file.records > limit) await context.save(part.name, await firstLines(file.path, limit - count), null);
    count += file.records;
  }
}

async function firstLines(path: string, count: number): Promise<string> {
  const file = createReadStream(path);
  const lines: string[] = [];
  for await (const line of createInterface({ input: file.pipe(createGunzip()), crlfDelay: Infinity })) {
    if (line.trim() && lines.push(`${line}\n`) === count) break;
  }
  file.destroy();
  return lines.join('');
}

function fetchPart(context: HarvestContext, { name, path, size }: Part): Promise<HarvestFile> {
  return context.download(name, addressUnder(bucketOf(context), path), size);
}

/** The user may name the bucket, or the manifest in it. */
function bucketOf({ url = BUCKET }: Service): URL {
  const bucket = new URL(url);
  bucket.pathname = bucket.pathname.replace(/(\/data(\/jsonl)?\/sources)?\/manifest(\.json)?$/, '');
  return bucket;
}

async function fetchManifest(service: Service): Promise<Part[]> {
  const { url = BUCKET } = service;
  if (/\/manifest(\.json)?$/.test(new URL(url).pathname)) return service.get(new URL(url), parseManifest);
  try {
    return await service.get(addressUnder(url, MANIFEST), parseManifest);
  } catch (error) {
    if (!isAbsent(error) || url === BUCKET) throw error;
    return service.get(addressUnder(url, OLD_MANIFEST), parseManifest).catch(() => Promise.reject(error as Error));
  }
}

function parseManifest(text: string): Part[] {
  const { files, entries } = JSON.parse(text) as { files?: ManifestEntry[]; entries: ManifestEntry[] };
  return (files ?? entries).map(({ url, meta }) => {
    // Whatever host an entry names, its file is fetched from the bucket that gave the manifest.
    const path = new URL(url).pathname.slice(1);
    const name = path.replace(/^.*\/sources\/(updated_date=)?/, '').replace(/^\W|[^\w.-]/g, '_');
    return { name, path, size: { bytes: meta?.content_length ?? null, records: meta?.record_count ?? null } };
  });
}
