// The pages of the manual whose examples need more than Node: curl, or a triplestore.
import test from 'ava';
import { runPage } from '../../helpers/pages.js';
import { shareSite } from '../../helpers/serve.js';
import { startServer } from '../servers/index.js';

shareSite(test);

test('the examples in docs/serve.md run', async (t) => {
  const edit = (code) =>
    code
      .replace(/^padflow serve$/m, 'true')
      .replaceAll('http://127.0.0.1:8080/', t.context.site.url)
      .replaceAll('curl ', "curl --fail --noproxy '*' ")
      .replace(/\?pad a pad:PAD.*/, "$& | tr -d '\\r'");
  t.is(await runPage(t, 'docs/serve.md', { edit }), 3);
});

test('the examples in docs/triplestores.md run', async (t) => {
  const { endpoint, stop } = await startServer('fuseki');
  t.teardown(stop);
  const edit = (code) => code.replaceAll('http://localhost:3030/journals', endpoint);
  t.is(await runPage(t, 'docs/triplestores.md', { edit }), 2);
});
