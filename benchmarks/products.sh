#!/usr/bin/env bash
# Sets the rate of Crosstalk's matrix products beside one core's peak. Needs gcc and a processor with AVX2.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
"$root/crosstalk" --version
gcc -O2 -mavx2 -mfma "$root/benchmarks/peak.c" -o "$root/jobs/target/peak"
"$root/jobs/target/peak"
java -cp "$root/common/target/crosstalk-common.jar:$(cat "$root/jobs/target/classpath.txt")" "$root/benchmarks/Products.java"
