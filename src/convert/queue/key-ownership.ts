import type { Redis } from 'ioredis';
import { instantOf } from '../../pad/dates.js';
import { uuidOf, type Pad } from '../../pad/pad.js';
import { keyOf } from './flow-registry.js';
import type { QueuedFlow } from './protocol.js';

// Redis keeps "owner shard, its quad count, best shard, its date" for each PAD id. A uuid's first five digits choose
// one of a million hashes, so each hash stays small enough for Redis's compact encoding.
const REGISTER_KEYS = `
local known = {}
for id, shard, quads, date in string.gmatch(ARGV[2], '(%S+) (%S+) (%S+) (%S+)') do
  local key, field = ARGV[1] .. string.sub(id, 1, 5), string.sub(id, 6)
  local before = redis.call('HGET', key, field)
  local entry = before or table.concat({ shard, quads, shard, date }, ' ')
  local owner, best, bestDate = string.match(entry, '(%S+ %S+) (%S+) (%S+)')
  local lead = tonumber(date) - tonumber(bestDate)
  if lead > 0 or (lead == 0 and tonumber(shard) < tonumber(best)) then
    entry = table.concat({ owner, shard, date }, ' ')
  end
  if entry ~= before then redis.call('HSET', key, field, entry) end
  known[#known + 1] = entry
end
return table.concat(known, ',')`;

/** Earlier than any date with a year of four digits. */
const NO_DATE = -1e14;

export interface KeyCandidate {
  readonly pad: Pad;
  readonly shard: number;
}

/** Which shards hold the records with one key, by shard number. */
export interface KeyOwnership {
  /** The shard that registered the key first. Only it may write the PAD during the first round. */
  readonly owner: number;
  readonly ownerQuads: number;
  /** The shard whose record wins so far, as in the archive: the latest source date, then the earliest record. */
  readonly best: number;
}

/** Registers each PAD's id for its shard, and returns who owns it. A retried shard gets the same owner again. */
export async function registerKeys(
  redis: Redis,
  flow: QueuedFlow,
  candidates: readonly KeyCandidate[],
): Promise<KeyOwnership[]> {
  if (candidates.length === 0) return [];
  const lines = candidates.map(({ pad, shard }) => {
    const uuid = uuidOf(pad.id);
    // 96 hashed bits, which a billion PADs will not share by chance.
    const id = uuid.slice(0, 8) + uuid.slice(9, 13) + uuid.slice(24);
    return `${id} ${shard} ${pad.quadCount} ${Math.max(instantOf(pad.date), NO_DATE)}`;
  });
  const reply = (await redis.eval(REGISTER_KEYS, 0, keyOf(flow, 'claims:'), lines.join('\n'))) as string;
  return reply.split(',').map((text) => {
    const [owner, ownerQuads, best] = text.split(' ').map(Number) as [number, number, number];
    return { owner, ownerQuads, best };
  });
}
