# Decides whether the item is a journal. The other files map only an item marked here; any other is skipped.
# The harvester lists the journals with this same pattern, so keep it to standard SPARQL.
PREFIX item: <urn:padflow:wikidata:>
PREFIX wd: <http://www.wikidata.org/entity/>
PREFIX wdt: <http://www.wikidata.org/prop/direct/>

INSERT { ?item a item:Journal }
WHERE {
  {
    # Instance of: scientific, academic, open-access or humanities journal, or journal.
    ?item wdt:P31 ?class .
    FILTER (?class IN (wd:Q5633421, wd:Q737498, wd:Q773668, wd:Q51135530, wd:Q49850))
  }
  UNION {
    # Journals have many narrower classes, so an ISSN will do, unless the item is a newspaper (plain, daily or weekly)
    # or a magazine.
    ?item wdt:P236|wdt:P7363 ?issn .
    FILTER NOT EXISTS { ?item wdt:P31 ?other FILTER (?other IN (wd:Q11032, wd:Q1110794, wd:Q2305295, wd:Q41298)) }
  }
  UNION {
    # An item with no class at all needs an identifier from a list of journals.
    ?item wdt:P1156|wdt:P8375|wdt:P8608|wdt:P6180 ?value .
    FILTER NOT EXISTS { ?item wdt:P31 ?any }
  }
}
