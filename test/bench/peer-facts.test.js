import path from 'node:path';
import test from 'ava';
import { checkSameFacts, readFacts } from '../../bench/peers/facts.js';
import { scratch } from '../helpers/files.js';

const TYPE = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://purl.org/job/scpo/Platform>';

/** A journal with two policies, whose own nodes are named under `base`. */
const journal = (base, [first, second], ...more) =>
  [
    `<urn:journal> ${TYPE}`,
    `<urn:journal> <urn:policy> <${base}1>`,
    `<urn:journal> <urn:policy> <${base}2>`,
    `<${base}1> <urn:version> "accepted"`,
    `<${base}1> <urn:embargo> ${first}`,
    `<${base}2> <urn:embargo> ${second}`,
    ...more,
  ]
    .map((triple) => `${triple} <${base}assertion> .\n`)
    .join('');

async function check(t, theirs) {
  const provenance = '<urn:a> <urn:b> <urn:c> <urn:ours/provenance> .\n';
  const folder = scratch(t, { ours: journal('urn:ours/', ['"6"', '"0"']) + provenance, theirs });
  const [expected, actual] = await Promise.all(['ours', 'theirs'].map((name) => readFacts(path.join(folder, name))));
  checkSameFacts('the peer', expected, actual);
}

test('a peer may name a PAD’s own nodes as it likes', (t) =>
  t.notThrowsAsync(check(t, journal('urn:x/', ['"6"', '"0"']))));

const DIFFERENCES = {
  'a value on the wrong policy': journal('urn:x/', ['"0"', '"6"']),
  'another datatype': journal('urn:x/', ['"6"^^<urn:months>', '"0"']),
  'a statement that nothing leads to': journal('urn:x/', ['"6"', '"0"'], '<urn:stray> <urn:p> "x"'),
  'a missing journal': '',
};

for (const [title, theirs] of Object.entries(DIFFERENCES)) {
  test(`${title} is a difference`, (t) => t.throwsAsync(check(t, theirs), { message: /differ on urn:journal/ }));
}
