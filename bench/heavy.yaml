# The default pipeline and the five algorithms against Gaston 1.1 and gBolt, on molecules.
#   lode bench bench/heavy.yaml --set data=DIR --set gaston=FILE --set gbolt=FILE -o results
version: 1
variables: {data: "", gaston: "", gbolt: ""}
baseline: [Gaston-1.1, gBolt]
warm-up: 0
time-limit: 15m
datasets:
  chemical_340: {path: "{data}/chemical_340.lg", supports: 7}
  compound_422: {path: "{data}/compound_422.lg", supports: 25}
  hiv_active: {path: "{data}/hiv_active.lg", supports: 44}
  hiv: {command: "gzip -dc {data}/hiv.lg.gz >{input}", supports: [5%, 1%]}
pipelines:
  default: {warm-up: 1, repeats: 5}
  gspan: {algorithm: gspan}
  gdfil: {algorithm: gdfil}
  mofa: {algorithm: mofa}
  ffsm: {algorithm: ffsm}
  gaston: {algorithm: gaston}
  avx2: {stages: {occurrences: {embeddings: {kernel: avx2}}}, repeats: 5}
  portable: {stages: {occurrences: {embeddings: {kernel: portable}}}}
  Gaston-1.1:
    command: exec {gaston} {count} {input} {output}
    check: warn  # it miscounts some supports on hiv
  gBolt:  # with its patterns, it writes the graphs that hold them
    command: OMP_NUM_THREADS={threads} exec {gbolt} -i {input} -s {share-above} -d -o {output}
    after: cat {output}.t* >{output}
    repeats: 1
