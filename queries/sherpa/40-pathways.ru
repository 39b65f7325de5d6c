# Decides which policies each pathway (an entry of permitted_oa) gives, and adds them to the record for the next files
# to fill in. Every pathway gets policies of its own, so two are never blended.
PREFIX sherpa: <urn:padflow:sherpa:>

# Any location besides the journal itself, or none at all: the article may be put elsewhere.
INSERT { ?pathway sherpa:policy _:elsewhere ; sherpa:elsewhere_policy _:elsewhere }
WHERE {
  ?rules sherpa:permitted_oa ?pathway .
  FILTER NOT EXISTS { ?rules sherpa:open_access_prohibited ?answer FILTER (LCASE(STR(?answer)) IN ("yes", "true")) }
  FILTER (
    isBlank(?pathway) && (
      EXISTS { ?pathway sherpa:location/sherpa:location ?place FILTER (?place NOT IN ("this_journal", "")) }
      || NOT EXISTS { ?pathway sherpa:location/sherpa:location "this_journal" }))
} ;

# The published version in the journal itself: the journal publishes open access.
INSERT { ?pathway sherpa:policy _:publication ; sherpa:publication_policy _:publication }
WHERE {
  ?rules sherpa:permitted_oa ?pathway .
  ?pathway sherpa:article_version "published" .
  FILTER NOT EXISTS { ?rules sherpa:open_access_prohibited ?answer FILTER (LCASE(STR(?answer)) IN ("yes", "true")) }
  FILTER EXISTS { ?pathway sherpa:location/sherpa:location "this_journal" }
}
