import type { PadTableName } from '../services.js';

/** The queries that the form offers. It opens with the first. */
export const EXAMPLE_QUERIES: readonly { title: string; tableName: PadTableName; query: string }[] = [
  {
    title: 'What do journals charge?',
    tableName: 'unified',
    query: `SELECT ?name ?price ?currency WHERE {
  ?journal a scpo:Platform ;
    schema:name ?name ;
    scpo:hasPolicy/scpo:hasArticleProcessingCharge ?charge .
  ?charge schema:price ?price ; schema:priceCurrency ?currency .
}
LIMIT 20`,
  },
  {
    title: 'Where may the accepted version go, and after which embargo?',
    tableName: 'unified',
    query: `SELECT ?name ?place ?embargo WHERE {
  ?journal schema:name ?name ; scpo:hasPolicy ?route .
  ?route a scpo:PublicationElsewhereAllowedPolicy ;
    scpo:appliesToVersion pso:accepted-for-publication ;
    scpo:publicationLocation ?place .
  OPTIONAL { ?route fabio:hasEmbargoDuration ?embargo }
}
LIMIT 20`,
  },
  {
    title: 'In which journals are authors anonymous to reviewers, and who says so?',
    tableName: 'pads',
    query: `SELECT DISTINCT ?name ?source WHERE {
  GRAPH ?claims {
    ?journal schema:name ?name ; scpo:hasPolicy/scpo:involves ?author .
    ?author a pro:author ; scpo:anonymousTo/a pro:peer-reviewer .
  }
  ?claims dcterms:creator ?source .
}
LIMIT 20`,
  },
  {
    title: 'How many journals does each source describe?',
    tableName: 'pads',
    query: `SELECT ?source (COUNT(?journal) AS ?journals) WHERE {
  GRAPH ?claims { ?journal a scpo:Platform }
  ?claims dcterms:creator ?source .
}
GROUP BY ?source
ORDER BY DESC(?journals)`,
  },
];
