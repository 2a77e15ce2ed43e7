#!/usr/bin/env bash
# Clones the committed tree, and builds and installs it with no library but libyaml and zlib.
# shellcheck source=tests/release/common.sh
source "$(dirname "$0")/common.sh"
[[ -e $source_folder/.git ]] || skip "this is not a git checkout"

git clone --quiet "file://$source_folder" clone
# Without optimisation, which would take most of this test's time.
cmake -S clone -B clone/build -DLODE_MINIMAL=ON -DCMAKE_BUILD_TYPE=None
expect_main_job env LODE_NO_INSTALL=1 clone/scripts/lode

cpack --config clone/build/CPackSourceConfig.cmake -B "$scratch/packed"
tar -tzf packed/lode-*.tar.gz | grep -v '/$' | cut -d/ -f2- | sort >archived
git -C clone ls-files | sort | diff - archived

cmake --install clone/build --prefix installed
rm -rf clone
expect_main_job installed/bin/lode
find installed -type f -name '*.so*' -exec readelf --dynamic {} + | grep NEEDED >needed
expect "" "$(grep -vE '\[(lib(c|m|dl|pthread|z|yaml-0|lode)\.so|ld-linux)' needed || true)"
