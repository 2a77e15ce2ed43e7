# Graphs of hundreds to thousands of vertices, against Gaston 1.1.
#   lode bench bench/large-graphs.yaml --set data=DIR --set gaston=FILE -o results
version: 1
variables: {data: "", gaston: ""}
baseline: Gaston-1.1
warm-up: 0
time-limit: 2m
datasets:
  dd: {command: "gzip -dc {data}/dd.lg.gz >{input}", supports: 354}
  generated:
    generate: {graphs: 50, vertices: 3000, edges: 3600, size-spread: 30, vertex-labels: 12,
               patterns: 5, pattern-edges: 12, pattern-share: 60}
    supports: [50%, 20%]
pipelines:
  default: {repeats: 11}
  general: {stages: {occurrences: {embeddings: {kernel: general}}}, repeats: 1}
  Gaston-1.1:
    command: exec {gaston} {count} {input} {output}
    repeats: 11
    check: warn  # it reports two patterns too many on dd
