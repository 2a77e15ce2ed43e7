version: 1
input:
  path: [drugs.csv]
  format: csv
  directed: false
  class-column: class
  skip-broken: true
  drop-loops: true
  drop-parallel: true
  structure-column: smiles
  name-column: name
  aromaticity: perceive
  keep-hydrogens: false
  match-charges: false
  ignore-bond-types: false
support:
  min: 75%
  max: 1.0
  count: graphs
  focus: [beta-blocker]
  max-complement: 1
  classes: {nsaid: {min: 0, max: 25%}}
closed: false
maximal: false
top: 40
seed: CN
shape: trees
min-edges: 2
max-edges: 8
min-vertices: 3
max-vertices: 8
exclude-vertex-label: [S]
exclude-edge-label: ["="]
sort: true
algorithm: gspan
threads: 2
memory-limit: 1T
time-limit: 1h
checkpoint: every-key
scheduler: threads
stats: stats.json
plugin-path: []
stages:
  initialize: [drop-infrequent, {relabel: {order: commonest-first, edge-order: as-read}}]
  traverse: breadth-first
  extend: rightmost
  check: [first-edge, non-minimality, cut-property, dfs-code]
  occurrences: {embeddings: {kernel: portable}}
  store: collect
  filter: [contains]
output: {path: every-key.lg, format: lg, occurrences: embeddings}
