# Gaston (Nijssen and Kok, 2004): paths, then free trees, then cyclic graphs.
# lode mine INPUT --support 5% --pipeline configs/gaston.yaml
version: 1
stages:
  traverse: depth-first
  extend: paths-trees-cycles  # makes each path and tree once, with no test
  check: [spanning-tree]      # judges closed cycles only
  occurrences: embeddings
