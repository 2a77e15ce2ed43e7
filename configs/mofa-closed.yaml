# Closed fragments with MoFa's full perfect extension pruning: a perfect extension is followed
# alone. That breaks the order of code words, so a repository removes the duplicates.
version: 1
closed: true
stages:
  extend: max-source
  check: [full-perfect-extension, equivalent-siblings, repository]
