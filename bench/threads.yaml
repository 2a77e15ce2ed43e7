# Two threads against one on the HIV screen.
#   lode bench bench/threads.yaml --set data=DIR -o results
version: 1
variables: {data: ""}
baseline: default
threads: [1, 2]
repeats: 11
time-limit: 60s
datasets:
  hiv_active: {path: "{data}/hiv_active.lg", supports: 44}
  hiv: {command: "gzip -dc {data}/hiv.lg.gz >{input}", supports: [5%, 1%]}
pipelines:
  default:
  twice:  # two unrelated processes of one thread show what the machine's second core is worth
    command: >
      {lode} mine {input} --support {count} --threads 1 -o {scratch}/other.lg &
      {lode} mine {input} --support {count} --threads 1 -o {output} && wait $!
    threads: 1
