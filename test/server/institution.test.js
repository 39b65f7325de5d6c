import test from 'ava';
import { padflow } from '../helpers/cli.js';
import { shareSite } from '../helpers/serve.js';

const NOWHERE = '0zzzzz101';

shareSite(test, `--institution=${NOWHERE}`);

test("the search marks the journals that the server's institution has covered, and can keep to them", async (t) => {
  const { site } = t.context;
  const covered = ({ items }) => items.flatMap(({ name, agreement }) => (agreement === 'yes' ? name : []));
  const all = await site.json('/api/journals');
  t.deepEqual([all.total, covered(all)], [12, ['Annals of Hypothetical Botany']]);
  t.deepEqual(all.facets.institution, [{ value: `https://ror.org/${NOWHERE}`, count: 1 }]);

  const own = await site.json(`/api/journals?institution=${NOWHERE}`);
  t.deepEqual([own.total, covered(own)], [1, covered(all)]);
  t.is((await site.json('/api/journals?institution=0zzzzz202')).total, 0);
  t.regex((await (await site.get('/api/journals?institution=Nowhere')).json()).error, /"Nowhere" is not a ROR id/);
});

test("a journal is answered for the server's institution, or for the one in the request", async (t) => {
  const answer = async (query) => (await t.context.site.json(`/api/journals/2999-0033${query}`)).answers.agreement;
  t.like(await answer(''), { verdict: 'yes', agreement: { endDate: '2035-12-31' } });
  t.like(await answer('?institution=0zzzzz202'), { verdict: 'no' });
});

test("a journal's page plots what was paid beside its list price", async (t) => {
  const page = await (await t.context.site.get('/journal/2999-0017')).text();
  const plot = /<figure class="paid">.*<\/figure>/s.exec(page)[0];
  t.is(plot.match(/<circle/g).length, 5);
  t.regex(plot, /list price, EUR 1,200 \(DOAJ\)/);
  t.regex(page, /about USD 1,500 at the rate of 2026-10-01/);
  t.regex(page, /Not covered.*ended on 2022-12-31/s);
});

test('show answers for the institution of the settings', async (t) => {
  const env = { PADFLOW_INSTITUTION: NOWHERE };
  const { stdout } = await padflow(['show', '2999-0033', `--data=${t.context.site.data}`], { env });
  t.regex(stdout, /Your agreement +Covered.*corresponding authors at University of\s+Nowhere/s);
});
