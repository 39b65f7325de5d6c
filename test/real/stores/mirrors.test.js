import test from 'ava';
import { takeRandomSteps } from '../../helpers/mirror-model.js';
import { SCENARIOS } from '../../helpers/mirror-scenarios.js';
import { startServer } from '../servers/index.js';

async function oxigraph(t) {
  const { endpoint, stop } = await startServer('oxigraph');
  t.teardown(stop);
  return endpoint;
}

for (const [title, scenario] of Object.entries(SCENARIOS)) test(title, async (t) => scenario(t, await oxigraph(t)));

for (const [seed, withCreators] of [true, false].entries()) {
  test(`two archives ${withCreators ? 'with' : 'without'} creators stay right through random steps`, async (t) => {
    const met = await takeRandomSteps(t, await oxigraph(t), { seed: 2 + seed, steps: 400, withCreators });
    t.log(JSON.stringify(met));
    t.true(met.killed > 0 && met.repaired > 0 && met.dropped > 0);
  });
}
