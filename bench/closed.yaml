# Closed patterns against MoSS 8.3. `moss` is its jar, or the folder of its classes.
#   lode bench bench/closed.yaml --set data=DIR --set moss=PATH -o results
version: 1
variables: {data: "", moss: "", classes: /dev/null, complement: 100}
baseline: MoSS
time-limit: 15m
datasets:
  steroids: {path: "{data}/steroids.lg", supports: 6}
  chemical_340: {path: "{data}/chemical_340.lg", supports: 7}
  compound_422: {path: "{data}/compound_422.lg", supports: 25}
  hiv_active: {path: "{data}/hiv_active.lg", supports: 44}
  hiv-classes:
    command: gzip -dc {data}/hiv.lg.gz >{input}
    flags: --classes {classes} --focus CA,CM --max-complement 397
    supports: 73
    variables: {classes: "{data}/hiv.classes", complement: -397}  # to MoSS, a count is negative
pipelines:
  default: {flags: --closed}
  MoSS:
    # Its focus is class 0, and its complement class 1.
    before: >
      {lode} convert {input} -o {scratch}/plain.nel &&
      awk -v classes={classes} '1; /^g/ && (getline name <classes) > 0 { print "x", name == "CI" }'
      {scratch}/plain.nel >{scratch}/in.nel
    command: >
      exec java -Xmx12g -cp {moss} moss.Miner -inel -onel -q -m2 -s-{count} -S{complement}
      {scratch}/in.nel {scratch}/out.nel
    after: "{lode} convert {scratch}/out.nel -o {output}"
    warm-up: 0
    repeats: 1
