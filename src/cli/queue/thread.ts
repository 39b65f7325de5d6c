// The entry of a worker's thread. Each flow gets new threads, so a source's code is always loaded as it is on disk now.
import { parentPort, workerData } from 'node:worker_threads';
import { Converter } from '../../convert/converter.js';
import { redact } from '../../base/http/redact.js';
import type { QueueAddress } from '../../convert/queue/address.js';
import { connectRedis } from '../../convert/queue/connection.js';
import { consume } from '../../convert/queue/consumer.js';
import type { QueuedFlow } from '../../convert/queue/protocol.js';
import { connect } from '../../storage/stores/connect.js';
import { describeFailure } from '../failure.js';
import { secretsIn } from '../settings.js';
import { admitSource, admitStore, type WorkerSettings } from './admission.js';

export interface ThreadData {
  readonly worker: string;
  readonly address: QueueAddress;
  readonly settings: WorkerSettings;
  readonly flow: QueuedFlow;
}

export type ThreadMessage =
  | { readonly is: 'ready' | 'closed' }
  | { readonly is: 'refusal' | 'notice' | 'warning'; readonly text: string }
  | { readonly is: 'shard'; readonly number: number; readonly pads: number; readonly seconds: number };

const { worker, address, settings, flow } = workerData as ThreadData;
const post = (message: ThreadMessage): void => parentPort!.postMessage(message);

const passwordInEndpoint = URL.parse(settings.store.endpoint ?? '')?.password ?? '';
const secrets = [...secretsIn(process.env), passwordInEndpoint, address.options.password ?? ''];
const reasonOf = (error: unknown): string => redact(describeFailure(error), secrets);

try {
  const source = await admitSource(flow, settings);
  const converter = new Converter(source, { ...flow.options, converted: new Date(flow.converted) });
  const store = await connect(admitStore(flow, settings), (text) =>
    post({ is: 'notice', text: redact(text, secrets) }),
  );
  await store.probe();
  const consumer = await consume(
    { worker, flow, converter, store, redis: await connectRedis(address) },
    {
      done({ number }, outcome, seconds) {
        if (!('misread' in outcome)) post({ is: 'shard', number, pads: outcome.pads, seconds });
      },
      failed({ number }, error) {
        post({ is: 'warning', text: `shard ${number} failed: ${reasonOf(error)}` });
        return `worker ${worker}: ${reasonOf(error)}`;
      },
    },
  );
  parentPort!.once('message', () => void consumer.close().then(() => post({ is: 'closed' })));
  post({ is: 'ready' });
} catch (error) {
  post({ is: 'refusal', text: reasonOf(error) });
}
