version: 1
sort: true
input: {path: graphs.lg, directed: true}
support: 1
stages:
  initialize: [drop-infrequent, relabel]
  extend: paths-trees-cycles
  check: [spanning-tree]
