#!/usr/bin/env bash
# Usage: races.sh LODE. Runs all that threads share, and compares with one thread. This is what
# ThreadSanitizer watches, since Criterion's runner crashes under it.
set -euo pipefail
lode=$(readlink -f "$1")
drugs=$(readlink -f "$(dirname "$0")/../../examples/drugs.csv")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# same ARGUMENT...
same() {
    echo "$*"
    "$lode" "$@" --threads 1 -o one.lg
    rm -rf saved
    "$lode" "$@" --threads 8 -o many.lg
    grep -q '^e ' one.lg
    cmp one.lg many.lg
}

mine=(mine "$drugs" --support 9 --sort)
for algorithm in gspan gdfil mofa ffsm gaston; do
    same "${mine[@]}" --algorithm "$algorithm"
done
for stages in 'extend: max-source, check: repository' 'traverse: breadth-first' \
    'occurrences: dfse' 'occurrences: appearance-lists'; do
    echo "stages: {$stages}" >pipeline.yaml
    same "${mine[@]}" --pipeline pipeline.yaml
done
same "${mine[@]}" --closed --occurrences graphs
same "${mine[@]}" --top 50 --min-edges 4
same "${mine[@]}" --count mni --max-edges 4
same "${mine[@]}" --checkpoint saved --stats stats.json
mv one.lg patterns.lg
same match patterns.lg "$drugs"
