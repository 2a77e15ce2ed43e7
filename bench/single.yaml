# One graph, counted by vertex images: CiteSeer against GraMi, and a million generated edges.
# `grami` is the folder of GraMi's classes. The data set `million` needs neither variable.
#   lode bench bench/single.yaml --set data=DIR --set grami=DIR -o results
version: 1
variables: {data: "", grami: ""}
baseline: GraMi
time-limit: 10m
datasets:
  citeseer: {path: "{data}/citeseer.lg", flags: --count mni, supports: [300, 280]}
  million:
    generate: {graphs: 1, vertices: 100000, edges: 1000000, degree-skew: 80, vertex-labels: 10,
               edge-labels: 1, label-skew: 1}
    flags: --count mni --max-edges 3
    supports: 1000
pipelines:
  default: {memory-limit: 2G}
  GraMi:
    datasets: citeseer
    before: cp {input} {scratch}/graph.lg
    command: >
      classes=$(realpath {grami}) && cd {scratch} &&
      exec java -cp "$classes" Dijkstra.main freq={count} filename=graph.lg datasetFolder=./
      distance=1 type=0 mlabels=false maxLabelAppearance=-1 approximate=1 approxConst=0
    # It writes no supports, so only the patterns are compared.
    after: sed 's/^[0-9]*:$/t/' {scratch}/Output.txt >{output}
    warm-up: 0
    repeats: 1
