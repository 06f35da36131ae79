#!/usr/bin/env python3
"""amounts.py OUT SECONDS [SECONDS ...]: whether the amount of data biases a comparison.

Writes each rest of Arithmetic whole, for a minute, and cut into pieces of so many seconds, and runs `study` and `links` on them.
With 30 s, each recording is also pooled. Amounts.java then deals the people into groups. It needs a current MNE-Python.
"""
import sys
from pathlib import Path

import mne

from confounded import ROOT, start_jvm

DATA = ROOT.parent / "shared/data/studies/arithmetic"


def write(folder: Path, seconds: int) -> None:
    folder.mkdir(parents=True)
    for person in range(36):
        raw = mne.io.read_raw_edf(DATA / f"Subject{person:02d}_1.edf", preload=True)
        raw.pick([name for name in raw.ch_names if name.startswith("EEG") and "-" not in name]).crop(0, 60, include_tmax=False).resample(125)
        raw.save(folder / f"p{person:02d}_long.fif")
        for start in range(0, 60, seconds):
            raw.copy().crop(start, start + seconds - 1 / 125).save(folder / f"p{person:02d}_short{start}.fif")


def main() -> None:
    mne.set_log_level("ERROR")
    out, lengths = Path(sys.argv[1]), [int(word) for word in sys.argv[2:]]
    jvm = start_jvm()
    assert jvm.stdin and jvm.stdout
    for seconds, block in [(one, block) for one in lengths for block in (["all", "auto"] if one == 30 else ["auto"])]:
        data, results = out / f"data-{seconds}", out / f"{seconds}-{block}"
        if not data.exists():
            write(data, seconds)
        study = ["study", data, "--pattern", "{person}_{amount}.fif", "--no-clean", "--no-links", "--spacing", "ico3", "--out", results]
        # On the study's large parcels, many people's links share a pair.
        links = ["links", "--cohort", results / "forward/cohort.tsv", "--atlas", results / "parcellate/whole/lh.whole.annot", "--out", f"{results}-links"]
        for words in (study, links):
            print(f"{results}.log", *words, "--band", "theta=4:8", "alpha=8:13", "beta=13:30", "--epoch-length", 2, "--block-length", block,
                  "--work", out / "work", sep="\t", file=jvm.stdin, flush=True)
            if jvm.stdout.readline().strip() != "0":
                sys.exit(f"{words[0]} failed: see {results}.log")
    jvm.stdin.close()
    jvm.wait()


if __name__ == "__main__":
    main()
