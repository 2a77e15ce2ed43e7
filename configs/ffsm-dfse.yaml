# A hybrid: FFSM's matrices on gdFil's embedding structure.
version: 1
stages:
  extend: ffsm-join
  check: [cam]
  occurrences: dfse
