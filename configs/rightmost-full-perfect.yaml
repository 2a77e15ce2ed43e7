# A hybrid: gSpan's rightmost path extension under MoFa's full perfect extension pruning.
version: 1
closed: true
stages:
  extend: rightmost
  check: [full-perfect-extension, repository]
