import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LOOPBACK, START_MS } from './launch.js';
import { debianProgram, execute, mavenClassPath, mavenFile, pypiProgram } from './packages.js';

const ACCOUNT = { user: 'padflow', password: 'only-for-tests' };

/** Short runs are faster without the optimising compiler; a benchmark is not a short run. */
function java({ folder, benchmark }, ...args) {
  const tuning = benchmark ? ['-Xmx3g'] : ['-Xmx768m', '-XX:TieredStopAtLevel=1'];
  return ['java', ...tuning, '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8', `-Djava.io.tmpdir=${folder}`, ...args];
}

const fuseki = {
  version: '5.6.0',
  fetch: () => mavenFile('org.apache.jena', 'jena-fuseki-server', fuseki.version),
  describe(jar, place) {
    const { folder, origin, ports } = place;
    const main = 'org.apache.jena.fuseki.main.cmds.FusekiMainCmd';
    const storage = place.inMemory ? ['--mem'] : ['--tdb2', `--loc=${folder}`];
    const options = ['--localhost', `--port=${ports[0]}`, '--quiet', '--ping', '--update', ...storage];
    return {
      command: java(place, '-cp', jar, main, ...options, '/pads'),
      readyUrl: `${origin}/$/ping`,
      endpoint: `${origin}/pads`,
    };
  },
};

const oxigraph = {
  version: '0.5.13',
  fetch: () => pypiProgram('oxigraph', oxigraph.version),
  describe: (program, { origin, ports }) => ({
    command: [program, 'serve', '--location', 'data', '--bind', `${LOOPBACK}:${ports[0]}`],
    readyUrl: `${origin}/`,
    endpoint: origin,
  }),
};

const virtuoso = {
  version: '7.2.5.1',
  fetch: () => debianProgram('virtuoso-t', 'virtuoso-opensource-7-bin'),
  describe(_, { folder, origin, ports: [httpPort, sqlPort] }) {
    const settings = `
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = ${LOOPBACK}:${sqlPort}
DisableUnixSocket = 1
NumberOfBuffers = 20000
MaxDirtyBuffers = 15000
CheckpointInterval = 0
[HTTPServer]
ServerPort = ${LOOPBACK}:${httpPort}
ServerThreads = 10
Charset = UTF-8
[SPARQL]
ResultSetMaxRows = 1000
`;
    fs.writeFileSync(path.join(folder, 'virtuoso.ini'), settings);
    const { user, password } = ACCOUNT;
    const grants =
      `DB.DBA.USER_CREATE('${user}', '${password}'); GRANT SPARQL_UPDATE TO "${user}"; ` +
      `DB.DBA.RDF_DEFAULT_USER_PERMS_SET('${user}', 7);`;
    return {
      command: ['virtuoso-t', '+foreground', '+configfile', 'virtuoso.ini'],
      readyUrl: `${origin}/sparql?query=ASK%7B%7D`,
      prepare: () => execute('isql-vt', [`${LOOPBACK}:${sqlPort}`, 'dba', 'dba', `exec=${grants}`]),
      endpoint: origin,
      credentials: ACCOUNT,
    };
  },
};

const REPOSITORY = `
@prefix rep: <http://www.openrdf.org/config/repository#> .
[] a rep:Repository ; rep:repositoryID "pads" ; rep:repositoryImpl [
  rep:repositoryType "openrdf:SailRepository" ;
  <http://www.openrdf.org/config/repository/sail#sailImpl> [
    <http://www.openrdf.org/config/sail#sailType> "openrdf:MemoryStore" ] ] .`;

const rdf4j = {
  version: '4.1.3',
  fetch: async () => ({
    war: await mavenFile('org.eclipse.rdf4j', 'rdf4j-http-server', rdf4j.version, 'war'),
    tomcat: await mavenClassPath('org.apache.tomcat.embed', 'tomcat-embed-core', '9.0.113'),
  }),
  describe({ war, tomcat }, place) {
    const { folder, origin, ports } = place;
    const endpoint = `${origin}/rdf4j-server/repositories/pads`;
    const runner = fileURLToPath(new URL('RunWar.java', import.meta.url));
    const main = [runner, LOOPBACK, `${ports[0]}`, '/rdf4j-server', war];
    return {
      command: java(place, `-Dorg.eclipse.rdf4j.appdata.basedir=${folder}`, '-cp', tomcat, ...main),
      readyUrl: `${origin}/rdf4j-server/protocol`,
      async prepare() {
        const reply = await fetch(endpoint, {
          method: 'PUT',
          headers: { 'content-type': 'text/turtle' },
          body: REPOSITORY,
        });
        if (!reply.ok) throw new Error(`RDF4J made no repository: ${await reply.text()}`);
      },
      endpoint,
    };
  },
};

const QUADS_MODE = `
com.bigdata.journal.AbstractJournal.file=blazegraph.jnl
com.bigdata.journal.AbstractJournal.bufferMode=DiskRW
com.bigdata.rdf.sail.truthMaintenance=false
com.bigdata.rdf.store.AbstractTripleStore.quads=true
com.bigdata.rdf.store.AbstractTripleStore.textIndex=false
com.bigdata.rdf.store.AbstractTripleStore.axiomsClass=com.bigdata.rdf.axioms.NoAxioms
`;

const blazegraph = {
  version: '2.1.5',
  fetch: () => mavenFile('com.blazegraph', 'blazegraph-jar', blazegraph.version),
  describe(jar, place) {
    const endpoint = `${place.origin}/blazegraph/namespace/kb/sparql`;
    fs.writeFileSync(path.join(place.folder, 'RWStore.properties'), QUADS_MODE);
    // The jar's own main class needs Java 8 to find its web application.
    const settings = [`-Djetty.host=${LOOPBACK}`, `-Djetty.home=jar:${pathToFileURL(jar)}!/war`];
    // By default it gives up after ten seconds, which is too soon while five other servers start.
    settings.push(`-Djetty.start.timeout=${START_MS / 1000}`);
    const main = ['com.bigdata.rdf.sail.webapp.NanoSparqlServer', `${place.ports[0]}`, 'kb', 'RWStore.properties'];
    return {
      command: java(place, ...settings, '-cp', jar, ...main),
      readyUrl: `${endpoint}?query=ASK%7B%7D`,
      endpoint,
    };
  },
};

const neo4j = {
  version: '5.26.30',
  fetch: async () => ({
    classPath: await mavenClassPath('org.neo4j', 'neo4j', neo4j.version),
    n10s: await mavenFile('org.neo4j', 'neosemantics', '5.1.0.0'),
  }),
  describe({ classPath, n10s }, place) {
    const { folder, origin, ports } = place;
    const settings = `
server.default_listen_address=${LOOPBACK}
server.http.listen_address=${LOOPBACK}:${ports[0]}
server.bolt.listen_address=${LOOPBACK}:${ports[1]}
server.memory.pagecache.size=128m
db.tx_log.preallocate=false
dbms.security.auth_enabled=false
dbms.usage_report.enabled=false
server.bolt.telemetry.enabled=false
client.allow_telemetry=false
`;
    fs.writeFileSync(path.join(folder, 'neo4j.conf'), settings);
    fs.mkdirSync(path.join(folder, 'plugins'));
    fs.copyFileSync(n10s, path.join(folder, 'plugins', 'n10s.jar'));
    const main = ['org.neo4j.server.CommunityEntryPoint', `--home-dir=${folder}`, `--config-dir=${folder}`];
    return {
      command: java(place, '-cp', `${classPath}${path.delimiter}plugins/n10s.jar`, ...main),
      readyUrl: `${origin}/`,
      endpoint: `${origin}/db/neo4j/query/v2`,
    };
  },
};

/**
 * The real servers. `fetch` downloads one if need be. `describe` takes what that gave and a place to run, writes
 * the server's settings there, and says how to start it, how to tell that it is up and what to `prepare` then.
 */
export const SERVERS = { fuseki, oxigraph, virtuoso, rdf4j, blazegraph, neo4j };
