# One policy for each ticked kind of anonymity, or a single one if none is ticked. Each has its own author, reviewer and
# editor. They are added to the record for the next files to fill in.
PREFIX sheet: <urn:padflow:peer-review:>

INSERT {
  ?row sheet:policy ?policy .
  ?policy sheet:kind ?kind ; sheet:author ?author ; sheet:reviewer ?reviewer ; sheet:editor ?editor .
}
WHERE {
  ?row sheet:creator ?creator .
  FILTER EXISTS { ?row ?any ?cell FILTER (?any NOT IN (sheet:creator, sheet:date, sheet:license, sheet:name)) }
  OPTIONAL {
    VALUES (?column ?ticked) {
      (sheet:all_identities_visible "all-visible")
      (sheet:single_anonymised      "single")
      (sheet:double_anonymised      "double")
      (sheet:triple_anonymised      "triple")
    }
    ?row ?column true .
  }
  BIND (COALESCE(?ticked, "unspecified") AS ?kind)
  BIND (CONCAT(STR(sub:review), "/", ?kind) AS ?base)
  BIND (IRI(?base) AS ?policy)
  BIND (IRI(CONCAT(?base, "/author")) AS ?author)
  BIND (IRI(CONCAT(?base, "/reviewer")) AS ?reviewer)
  BIND (IRI(CONCAT(?base, "/editor")) AS ?editor)
} ;

# Text in the first column alone is more likely a note under the table than a journal. Without a policy it is skipped.
INSERT { GRAPH sub:assertion { this: sub:warning "the row has only a name, so it is skipped" } }
WHERE {
  ?row sheet:creator ?creator .
  FILTER NOT EXISTS { ?row sheet:policy ?policy }
}
