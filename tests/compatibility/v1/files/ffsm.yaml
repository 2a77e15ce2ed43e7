version: 1
sort: true
input: graphs.lg
support: {min: 2, count: mni}
stages:
  initialize: [drop-infrequent, relabel]
  extend: ffsm-join
  check: [cam]
