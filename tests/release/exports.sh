#!/usr/bin/env bash
# The library exports exactly what its headers declare, and a plugin only its entry.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"

exported() { nm --dynamic --defined-only "$1" | awk '{print $3}' | sort; }

headers=("$source_folder"/framework/include/lode/*.h)
cat "${headers[@]}" | tr '\n' ' ' | grep -oE 'LODE_API [a-z_0-9 *]+\(' |
    grep -oE 'lode_[a-z_0-9]+\($' | tr -d '(' | sort >declared
exported "$build_folder/lib/liblode.so" | diff declared -

for plugin in "$build_folder"/lib/lode/*.so; do
    expect "$plugin: lode_plugin_entry" "$plugin: $(exported "$plugin")"
done

# Each header stands alone, in C and in C++.
for header in "${headers[@]}"; do
    flags=(-fsyntax-only -Wall -Wextra -Wpedantic -Werror -I"$source_folder/framework/include")
    cc -x c -std=c11 "${flags[@]}" "$header"
    if command -v c++ >/dev/null; then c++ -x c++ "${flags[@]}" "$header"; fi
done
