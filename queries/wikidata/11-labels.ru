# Chooses what to call the journal, its publishers and its licences: the English label, else the one for all languages
# ("mul"), else every label there is.
PREFIX item: <urn:padflow:wikidata:>

INSERT { ?item item:name ?name }
WHERE {
  ?item item:label [ item:text ?text ; item:language ?language ] .
  FILTER (
    ?language = "en" || (
      NOT EXISTS { ?item item:label/item:language "en" } &&
      (?language = "mul" || NOT EXISTS { ?item item:label/item:language "mul" })))
  BIND (COALESCE(STRLANG(?text, ?language), ?text) AS ?name)
}
