# The effect of each pruning stage on the closed patterns of the HIV actives. Each pipeline adds one
# stage to an earlier one; one that hits the time limit is not run at lower supports.
#   lode bench bench/pruning.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
baseline: [dfs-code, bfs-code]
warm-up: 0
repeats: 1
time-limit: 60s
datasets:
  hiv_active:
    path: "{data}/hiv_active.lg"
    flags: --closed
    supports: [5%, 4%, 3%, 2.5%, 2%, 1.5%, 1%]
pipelines:
  dfs-code:
    stages: {extend: rightmost, check: [dfs-code]}
  dfs+first-edge:
    stages: {extend: rightmost, check: [first-edge, dfs-code]}
  dfs+non-minimality:
    stages: {extend: rightmost, check: [first-edge, non-minimality, dfs-code]}
  dfs+cut-property:
    stages: {extend: rightmost, check: [first-edge, non-minimality, cut-property, dfs-code]}
  dfs+perfect:
    stages: {extend: rightmost, check: [first-edge, non-minimality, perfect-extension, dfs-code]}
  dfs+full-perfect:
    stages: {extend: rightmost, check: [full-perfect-extension, repository]}
  bfs-code:
    stages: {extend: max-source, check: [bfs-code]}
  bfs+siblings:
    stages: {extend: max-source, check: [equivalent-siblings, bfs-code]}
  bfs+perfect:
    stages: {extend: max-source, check: [perfect-extension, equivalent-siblings, bfs-code]}
  bfs+full-perfect:
    stages: {extend: max-source, check: [full-perfect-extension, equivalent-siblings, repository]}
