# A saved query result may leave the classes out, as its query chose the journals. Then a title, a publisher or an
# access status will do. This is no rule for Wikidata as a whole, where books and films have titles too.
PREFIX item: <urn:padflow:wikidata:>
PREFIX wdt: <http://www.wikidata.org/prop/direct/>

INSERT { ?item a item:Journal }
WHERE {
  ?item wdt:P1476|wdt:P123|wdt:P6954 ?value .
  FILTER NOT EXISTS { ?item wdt:P31 ?any }
}
