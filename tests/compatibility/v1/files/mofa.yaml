version: 1
sort: true
input: drugs.csv
support: 2
closed: true
stages:
  initialize: [drop-infrequent, relabel]
  extend: max-source
  check: [first-edge, perfect-extension, bfs-code]
