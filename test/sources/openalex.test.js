import test from 'ava';
import { file, padTexts, platformFrom, read } from './convert.js';

const source = (fields) => ({ id: 'https://openalex.org/S42', display_name: 'Test', ...fields });

test('a venue is the same PAD as the source that it became', async (t) => {
  const clean = await padTexts('openalex', file(source()));
  for (const id of ['https://openalex.org/V42', 'S42', ['https://openalex.org/S42']]) {
    t.deepEqual(await padTexts('openalex', file(source({ id }))), clean);
  }
});

test('apc_usd counts only where no price is in dollars', async (t) => {
  for (const [fields, expected] of [
    [{ apc_prices: [{ price: 90, currency: 'EUR' }], apc_usd: 97 }, ['90 EUR', '97 USD']],
    [{ apc_prices: [{ price: '100', currency: 'USD' }], apc_usd: 97 }, ['100 USD']],
    [{ apc_prices: [{ price: null, currency: 'USD' }], apc_usd: 97 }, ['97 USD']],
    [{ apc_prices: null, apc_usd: 0 }, ['0 USD']],
  ]) {
    const [policy] = (await platformFrom('openalex', source(fields))).policies('Publication');
    const charges = policy.nodes('scpo:hasArticleProcessingCharge');
    t.deepEqual(
      charges.map((charge) => `${charge.value('schema:price')} ${charge.value('schema:priceCurrency')}`).sort(),
      expected,
    );
    t.is(policy.value('scpo:isOpenAccess'), undefined);
  }
});

test('nulls, empty strings and empty lists make no statement', async (t) => {
  const clean = await padTexts('openalex', file(source()));
  const keys =
    'issn issn_l is_oa apc_prices apc_usd host_organization_name publisher country_code societies type homepage_url updated_date';
  for (const nothing of [null, '', []]) {
    const fields = Object.fromEntries(keys.split(' ').map((key) => [key, nothing]));
    t.deepEqual(
      await padTexts('openalex', file(source({ ...fields, ids: { mag: nothing, wikidata: nothing } }))),
      clean,
    );
  }
});

test('identifiers are normalized, and a MAG id that repeats the number is left out', async (t) => {
  for (const wikidata of [
    'http://www.wikidata.org/entity/Q5',
    'https://www.wikidata.org/entity/Q5',
    'https://www.wikidata.org/wiki/Q5',
  ]) {
    const platform = await platformFrom('openalex', source({ ids: { wikidata, mag: 42 } }));
    t.deepEqual(platform.values('dcterms:identifier'), ['https://openalex.org/S42', 'wd:Q5']);
  }
  t.is((await platformFrom('openalex', source({ ids: { mag: 4 } }))).value('scpo:hasMagId'), '4');
});

test('works are not taken for sources', async (t) => {
  const { error } = await read(
    'openalex',
    file({ results: [{ id: 'https://openalex.org/W1', display_name: 'A paper' }] }),
  );
  t.is(error.name, 'WrongFileError');
});
