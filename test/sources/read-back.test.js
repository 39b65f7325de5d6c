import test from 'ava';
import { BUILT_IN_SOURCES } from '#sources/index';
import { parseOwnNQuads } from '#src/base/rdf/nquads';
import { padFromStatements } from '#src/pad/read';
import { fixture } from '../helpers/files.js';
import { convert, textOf } from './convert.js';

test("a PAD that is read back gets its source's name, also where two sources have one creator", async (t) => {
  for (const { name } of BUILT_IN_SOURCES.filter(({ creator }) => creator)) {
    const { pads } = await convert(name, fixture(name));
    const readBack = pads.map((pad) => padFromStatements(pad.id, parseOwnNQuads(textOf(pad)), BUILT_IN_SOURCES));
    t.deepEqual([...new Set(readBack.map(({ source }) => source))], [name]);
  }
});
