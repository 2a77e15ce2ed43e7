# MoFa with the canonical form of Borgelt (2005): breadth-first code words, grown by maximum source
# extension. Siblings that are the same pattern are taken out before the canonicity test.
version: 1
stages:
  extend: max-source
  check: [equivalent-siblings, bfs-code]
