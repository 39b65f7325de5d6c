// A library flow from a Sherpa file straight into a triplestore, which prints its peak memory in MB.
// Arguments: the file, the endpoint, the kind of store.
import { fromSource, run, sherpa, toPads, toTriplestore } from 'padflow';

const [file, endpoint, store] = process.argv.slice(2);
await run(fromSource(sherpa, file).pipe(toPads(sherpa)), toTriplestore({ endpoint, store }));
console.log(JSON.stringify({ peak: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
