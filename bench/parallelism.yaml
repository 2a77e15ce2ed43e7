# The work of a search, and the longest chain in it that threads cannot share, in seconds.
#   lode bench bench/parallelism.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
threads: [2, 8]  # waits for a processor are left out, so there may be more threads than cores
warm-up: 0
repeats: 1
counters: {work: parallelism.work, span: parallelism.span}
datasets:
  chemical_340: {path: "{data}/chemical_340.lg", supports: 7}
  compound_422: {path: "{data}/compound_422.lg", supports: 25}
  hiv_active: {path: "{data}/hiv_active.lg", supports: 44}
  hiv: {command: "gzip -dc {data}/hiv.lg.gz >{input}", supports: [5%, 1%]}
  dd: {command: "gzip -dc {data}/dd.lg.gz >{input}", supports: 354}
  hprd:
    command: gzip -dc {data}/hprd.lg.gz >{input}
    flags: --count mni --max-vertices 6
    supports: 100
  human:
    command: gzip -dc {data}/human.lg.gz >{input}
    flags: --count mni --max-vertices 6
    supports: 200
pipelines:
  default:
