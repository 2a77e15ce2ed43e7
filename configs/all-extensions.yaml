# The baseline that every strategy improves on: try every edge, and remember what has been seen.
version: 1
stages:
  extend: all-extensions
  check: [repository]
