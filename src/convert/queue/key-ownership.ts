import type { Redis } from 'ioredis';
import { instantOf } from '../../pad/dates.js';
import { uuidOf, type Pad } from '../../pad/pad.js';
import { keyOf } from './flow-registry.js';
import type { QueuedFlow } from './protocol.js';

// A claim is "first shard, its quads, best shard, its date". A uuid's first five digits choose one of a million
// hashes, which so stay small enough for Redis to keep them packed.
const CLAIM = `
local known = {}
for id, shard, quads, date in string.gmatch(ARGV[2], '(%S+) (%S+) (%S+) (%S+)') do
  local key, field = ARGV[1] .. string.sub(id, 1, 5), string.sub(id, 6)
  local before = redis.call('HGET', key, field)
  local claim = before or table.concat({ shard, quads, shard, date }, ' ')
  local first, best, bestDate = string.match(claim, '(%S+ %S+) (%S+) (%S+)')
  local lead = tonumber(date) - tonumber(bestDate)
  if lead > 0 or (lead == 0 and tonumber(shard) < tonumber(best)) then
    claim = table.concat({ first, shard, date }, ' ')
  end
  if claim ~= before then redis.call('HSET', key, field, claim) end
  known[#known + 1] = claim
end
return table.concat(known, ',')`;

/** Earlier than any date with a year of four digits. */
const NO_DATE = -1e14;

export interface Claimant {
  readonly pad: Pad;
  readonly shard: number;
}

/** What is known of the records with one key, each by the number of its shard. */
export interface Claim {
  /** The one that asked first. Only this may write the PAD while other shards are under way. */
  readonly first: number;
  readonly firstQuads: number;
  /** The one that wins so far, as it would in the archive: the latest source date, and of those the earliest record. */
  readonly best: number;
}

/** Claims PADs' ids for their shards. Asking again, as a retried shard does, changes nothing. */
export async function claim(redis: Redis, flow: QueuedFlow, claimants: readonly Claimant[]): Promise<Claim[]> {
  if (claimants.length === 0) return [];
  const lines = claimants.map(({ pad, shard }) => {
    const uuid = uuidOf(pad.id);
    // 96 hashed bits, which a billion PADs will not share by chance.
    const id = uuid.slice(0, 8) + uuid.slice(9, 13) + uuid.slice(24);
    return `${id} ${shard} ${pad.quadCount} ${Math.max(instantOf(pad.date), NO_DATE)}`;
  });
  const reply = (await redis.eval(CLAIM, 0, keyOf(flow, 'claims:'), lines.join('\n'))) as string;
  return reply.split(',').map((text) => {
    const [first, firstQuads, best] = text.split(' ').map(Number) as [number, number, number];
    return { first, firstQuads, best };
  });
}
