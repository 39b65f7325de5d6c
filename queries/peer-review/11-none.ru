# "None" under "Review information published".
PREFIX sheet: <urn:padflow:peer-review:>

# Beside a specific tick it is a slip: the specific tick wins, and the user is warned.
INSERT { GRAPH sub:assertion { this: sub:warning '"None" is ticked beside review information that is published; the specific tick wins' } }
WHERE {
  ?row sheet:nothing_published true ;
    sheet:review_summaries|sheet:review_reports|sheet:review_reports_author_opt_in|sheet:review_reports_reviewer_opt_in
    |sheet:submitted_manuscripts|sheet:submitted_manuscripts_author_opt_in|sheet:author_editor_communication
    |sheet:reviewer_identities|sheet:reviewer_identities_reviewer_opt_in|sheet:editor_identities true .
} ;

# Ticked with the rest of its category left empty, it stands for a 0 in each column.
INSERT {
  ?row sheet:review_summaries false ; sheet:review_reports false ; sheet:submitted_manuscripts false ;
    sheet:author_editor_communication false ; sheet:reviewer_identities false ; sheet:editor_identities false .
}
WHERE {
  ?row sheet:nothing_published true .
  FILTER NOT EXISTS {
    ?row sheet:review_summaries|sheet:review_reports|sheet:review_reports_author_opt_in|sheet:review_reports_reviewer_opt_in
      |sheet:submitted_manuscripts|sheet:submitted_manuscripts_author_opt_in|sheet:author_editor_communication
      |sheet:reviewer_identities|sheet:reviewer_identities_reviewer_opt_in|sheet:editor_identities ?filledIn .
  }
}
