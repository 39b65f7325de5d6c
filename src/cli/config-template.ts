import { OPTIONS, type OptionName } from './options.js';

/** The settings worth keeping in a file, by topic, each with an example. */
const TOPICS: Record<string, Partial<Record<OptionName, string | number | boolean>>> = {
  General: { data: 'data', contact: 'you@example.org' },
  Converting: { workers: 2, engine: 'auto', validate: false, prune: false },
  'What each PAD says of its making': {
    base: 'https://journalobservatory.org/',
    creator: 'https://library.example.org/',
    'source-code': 'https://code.example.org/padflow',
  },
  Unifying: { overrides: 'overrides.csv', 'with-policy': false },
  Triplestore: {
    endpoint: 'http://localhost:3030/journals',
    store: 'fuseki',
    'unified-endpoint': 'http://localhost:3030/unified',
  },
  Serving: { host: '127.0.0.1', port: 8080 },
};

export function configTemplate(): string {
  const topics = Object.entries(TOPICS).map(([topic, examples]) => {
    const settings = Object.entries(examples).map(
      ([name, example]) => `# ${OPTIONS[name as OptionName].help}\n#${name} = ${JSON.stringify(example)}\n`,
    );
    return `## ${topic}\n\n${settings.join('\n')}`;
  });
  return `# padflow's settings. Remove the # before one to use it. A flag wins over a PADFLOW_* variable, and that over this file.
# Paths count from this file's folder. Secrets do not belong here: set PADFLOW_STORE_USER, PADFLOW_STORE_PASSWORD
# and PADFLOW_<SOURCE>_KEY in the environment.

${topics.join('\n')}
## What --source=all stands for: names, and folders of your own sources

#[sources]
#all = ["doaj", "openalex", "issnl"]

## Harvesting one source: another address, and the most requests a second

#[sources.wikidata]
#url = "https://query.wikidata.org/sparql"
#rate = 1
`;
}
