# Repeated code that is worth a procedure. Build this folder, then:
#   lode mine --pipeline pipeline.yaml
version: 1
plugin-path: [build]
input: {path: blocks.lg, directed: true}
support: {min: 2, count: mis}  # repeats that share an instruction cannot both be replaced
closed: true                   # a larger fragment with as many repeats saves more
stages:
  filter: [{savings: {call: 1, return: 1}}]
