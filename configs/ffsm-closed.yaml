# A hybrid: FFSM's matrices with MoFa's perfect extension pruning, for closed patterns.
version: 1
closed: true
stages:
  extend: ffsm-join
  check: [cam, closed, perfect-extension]
