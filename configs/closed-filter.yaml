# Closed patterns the plain way: mine all frequent ones, and keep those that no other result with
# the same support contains. This works behind any strategy.
version: 1
algorithm: gspan
closed: true
stages:
  filter: [closed]
