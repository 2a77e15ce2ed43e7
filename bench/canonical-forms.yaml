# Depth-first against breadth-first code words on 17 steroids, for closed patterns, as in Borgelt's
# "On Canonical Forms for Frequent Graph Mining" (2005).
#   lode bench bench/canonical-forms.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
baseline: depth-first
time-limit: 60s
datasets:
  steroids: {path: "{data}/steroids.lg", flags: --closed, supports: [8, 7, 6, 5, 4, 3, 2]}
pipelines:
  depth-first: {stages: {extend: rightmost, check: [dfs-code]}}
  breadth-first: {stages: {extend: max-source, check: [bfs-code]}}
  depth-first+perfect: {stages: {extend: rightmost, check: [perfect-extension, dfs-code]}}
  breadth-first+perfect: {stages: {extend: max-source, check: [perfect-extension, bfs-code]}}
