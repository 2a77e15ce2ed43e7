# A hybrid: MoFa's code words, searched level by level, so that small patterns come out first.
version: 1
stages:
  traverse: breadth-first
  extend: max-source
  check: [first-edge, bfs-code]
