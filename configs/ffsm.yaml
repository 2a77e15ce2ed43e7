# FFSM (Huan, Wang and Prins, 2003): joins and extensions of adjacency matrices.
# lode mine INPUT --support 5% --pipeline configs/ffsm.yaml
version: 1
stages:
  traverse: depth-first
  extend: ffsm-join  # proposes the suboptimal canonical adjacency matrices
  check: [cam]       # grows only the canonical ones
  occurrences: embeddings
