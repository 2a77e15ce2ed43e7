version: 1
sort: true
input: {path: drugs.csv, class-column: class}
support: {min: 75%, focus: [nsaid]}
max-edges: 6
output: {occurrences: graphs}
stages:
  initialize: [drop-infrequent, relabel]
  extend: rightmost
  check: [first-edge, non-minimality, cut-property, dfs-code]
