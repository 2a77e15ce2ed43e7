# How time and memory grow when the HIV screen is repeated ten times, at the same share.
#   lode bench bench/growth.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
supports: [5%, 1%]
warm-up: 0
repeats: 3
time-limit: 15m
datasets:
  hiv: {command: "gzip -dc {data}/hiv.lg.gz >{input}"}
  hiv-10:
    command: >
      for copy in $(seq 10); do gzip -dc {data}/hiv.lg.gz || exit; done >{scratch}/all &&
      awk '$1 == "t" { $3 = graphs++ } 1' {scratch}/all >{input}
    relative-to: hiv
pipelines:
  default:
