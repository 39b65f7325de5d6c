import test from 'ava';
import { SCENARIOS } from '../helpers/mirror-scenarios.js';
import { sparqlServer } from '../helpers/sparql-server.js';

// The other scenarios start the command line many times, and run with the real stores.
const title = 'an emptied store is refilled, which is said under --quiet too';

test(title, async (t) => SCENARIOS[title](t, (await sparqlServer(t)).origin));
