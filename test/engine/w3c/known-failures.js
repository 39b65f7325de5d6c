// The W3C tests that fail, under their reasons. One that starts to pass must be taken off its list.

export const SPARQL_FAILURES = {
  'Numbers are held as values, so "01" and "1" are one term, and STR gives the canonical spelling.': [
    '10/distinct/distinct-1',
    '10/distinct/distinct-9',
    '10/expr-builtin/dawg-str-1',
    '10/expr-builtin/dawg-str-2',
    '10/expr-builtin/sameTerm-simple',
    '10/expr-builtin/sameTerm-eq',
    '10/expr-builtin/sameTerm-not-eq',
    '10/expr-equals/eq-graph-1',
    '10/expr-equals/eq-graph-2',
    '10/open-world/open-eq-01',
  ],
  'Oxigraph takes a date with a zone to differ from that day with none. The test expects an error.': [
    '10/open-world/date-2',
  ],
  'REDUCED may drop any number of repeats, but this runner compares with one answer.': [
    '10/reduced/reduced-1',
    '10/reduced/reduced-2',
  ],
  'Oxigraph matches ?g of GRAPH ?g in each triple, where SPARQL runs the group for each graph and binds ?g after.': [
    '10/graph/graph-variable-scope',
    '10/graph/graph-optional',
    '11/aggregates/agg-empty-group-count-graph',
    '11/bindings/graph',
    '11/negation/graph-minus',
  ],
  "Oxigraph's GROUP_CONCAT keeps a language that all its strings share.": [
    '11/aggregates/agg-groupconcat-04',
    '11/aggregates/agg-groupconcat-06',
  ],
  'LOAD is refused, as a query sees only its own record.': [
    '11/update-silent/load-silent',
    '11/update-silent/load-into-silent',
  ],
};

export const JSON_LD_FAILURES = {
  'It loads a remote context, which is not allowed by default.': ['tc031'],
  'A record has no address of its own, so "@context": null leaves no base to go back to.': ['te060'],
  'A value with a list of types is not refused.': ['ter54'],
  'A context in a second "@context" wrapper is not refused.': ['ter56'],
};
