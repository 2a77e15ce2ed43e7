# How low the support of closed patterns of the HIV actives can go within ten minutes.
#   lode bench bench/lowest-support.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
warm-up: 0
repeats: 1
time-limit: 10m
datasets:
  hiv_active: {path: "{data}/hiv_active.lg", flags: --closed, supports: [3%, 2.5%, 2%, 1.5%, 1%]}
pipelines:
  default:
