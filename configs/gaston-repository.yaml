# A hybrid: Gaston's order level by level, with MoFa's repository in place of a normal form.
# It remembers every pattern, so it takes neither checkpoints nor MPI.
version: 1
stages:
  traverse: breadth-first
  extend: paths-trees-cycles
  check: [repository]
