// Downloads and installs all that the tests under test/real need, so that they can start at once.
import { SERVERS } from './catalogue.js';
import { debianProgram } from './packages.js';

await Promise.allSettled(['chromium', 'redis-server'].map((name) => debianProgram(name, name)));
// One at a time, as two runs of Maven would fetch the same plugins into one folder.
for (const server of Object.values(SERVERS)) await server.fetch().catch((error) => console.error(error.message));
