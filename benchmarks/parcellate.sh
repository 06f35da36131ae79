#!/usr/bin/env bash
# Times parcellate against the NumPy reference, whole process against whole process, and compares the results.
# Usage: benchmarks/parcellate.sh TABLE SCRATCH. Needs ../shared, MNE-Python, GNU time and a quiet machine.
set -euo pipefail
table=${1:?the cohort table} scratch=${2:?a folder for the results}
root=$(cd "$(dirname "$0")/.." && pwd)
reference=$root/../shared/reference
python=${PYTHON:-/usr/bin/python3}

mkdir -p "$scratch"
run=$(mktemp -d "$scratch/run.XXXX")
"$root/crosstalk" --version
timed() { local name=$1; shift; /usr/bin/time -f '%e %M' -o "$run/$name.time" "$@" >"$run/$name.log" 2>&1; }
ours=("$root/crosstalk" parcellate --cohort "$table" --atlas aparc aparc.a2009s --out "$run/crosstalk")

timed reference "$python" "$reference/parcellate.py" "$table" "$run/reference"
timed crosstalk "${ours[@]}"
timed rerun "${ours[@]}"
"$python" "$reference/compare.py" "$run/reference" "$run/crosstalk" | tail -n 1
cd "$run"
awk 'NR == 1 { peer = $1 } { printf "%-15s %7.1f s %5.2f GB resident %6.1f times as fast\n", FILENAME, $1, $2 * 1024 / 1e9, peer / $1 }' \
  reference.time crosstalk.time rerun.time
