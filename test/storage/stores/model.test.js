import test from 'ava';
import { takeRandomSteps } from '../../helpers/mirror-model.js';
import { sparqlServer } from '../../helpers/sparql-server.js';

test('two archives on one store stay right through random steps', async (t) => {
  const { origin } = await sparqlServer(t);
  const met = await takeRandomSteps(t, origin, { seed: 1, steps: 120, withCreators: true });
  t.true(Math.min(...Object.values(met)) > 0, JSON.stringify(met));
});
