#!/usr/bin/env bash
# Fits rg and optimised parcels on every second member, and has the NumPy reference score them on the others; then the reverse.
# Usage: benchmarks/optimised.sh TABLE SCRATCH. Needs ../shared and MNE-Python. The table has subject, forward and covariance.
set -euo pipefail
table=${1:?the cohort table} scratch=${2:?a folder for the results}
root=$(cd "$(dirname "$0")/.." && pwd)
cohort=$(cd "$(dirname "$table")" && pwd)
python=${PYTHON:-/usr/bin/python3}

"${CROSSTALK:-$root/crosstalk}" parcellate --cohort "$table" --algorithm sam rg optimised --folds 2 --out "$scratch/crosstalk"

for fold in 1 2; do
  # The reference reads atlases from the template's folder only, so it gets a copy of that.
  held=$scratch/held-out-$fold
  rm -rf "$held"
  mkdir -p "$held/subjects"
  ln -s "$cohort"/subjects/sub-* "$held/subjects"
  cp -r "$cohort/subjects/fsaverage5" "$held/subjects"
  cp "$scratch/crosstalk/folds/$fold"/{rg,optimised}/*.annot "$held/subjects/fsaverage5/label"
  awk -v fold=$fold -v at="$cohort/" -F'\t' -v OFS='\t' 'NR == 1; NR > 1 && NR % 2 == fold - 1 { print $1, at $2, at $3 }' \
    "$table" >"$held/cohort.tsv"
  echo "The reference, on fold $fold:"
  "$python" "$root/../shared/reference/parcellate.py" "$held/cohort.tsv" "$held/scores" --atlas rg optimised --algorithm |
    grep -E '\{|"(parcels|coverage|.*_rss)"'
done
