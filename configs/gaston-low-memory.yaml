# A hybrid: Gaston's order on gSpan's appearance lists, so that no embeddings are stored.
version: 1
stages:
  extend: paths-trees-cycles
  check: [spanning-tree]
  occurrences: appearance-lists
