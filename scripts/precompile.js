// The last step of a build: parses the shipped queries, so that a flow need not load the SPARQL parser.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PROGRAMS_FILE, programKey } from '#src/engine/query/precompiled';
import { prepareQuery } from '#src/engine/query/prepare';
import { MAPPING_PREFIXES } from '#src/pad/placeholder';

const folder = new URL('../queries/', import.meta.url);
const target = fileURLToPath(PROGRAMS_FILE);
const programs = {};

// Otherwise `prepareQuery` would answer with the programs of the last build.
fs.rmSync(target, { force: true });
// A mapping's files lie directly in its folder. Those further down are a harvester's.
for (const file of fs
  .readdirSync(folder, { recursive: true })
  .filter((name) => /^[^/\\]+.[^/\\]+\.r[qu]$/.test(name))) {
  const text = fs.readFileSync(new URL(file, folder), 'utf8');
  const options = { file, prefixes: MAPPING_PREFIXES };
  try {
    programs[programKey(text, options)] = prepareQuery(text, options).program;
  } catch (error) {
    // A faulty query fails the flow that uses it, and need not stop the others.
    console.error(error.message);
  }
}
fs.writeFileSync(`${target}.${process.pid}`, JSON.stringify(programs));
fs.renameSync(`${target}.${process.pid}`, target);
