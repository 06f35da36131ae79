#!/usr/bin/python3
"""Run every case of the reference's make_awkward.py through `forward` and `connectivity`. Exits 1 if one is wrong.

A case must stop with its cause, or give the networks of its twin: the clean recording, less what the fault spoils.
"""
import argparse
import json
import runpy
import subprocess
import sys
from pathlib import Path
from typing import Any

import mne
import numpy as np

from recorded import LAUNCHER, matrix, rows

MEASURES = ["plv", "ciplv", "aec"]
TWINS = dict(bdf_paused="cut", eeglab_boundary="cut", all_flat_stretch="gap", railed_channel="no_C3", bids_bads="no_C3",
             biosemi_names="biosemi_cap", nose_x_unstated="upright", nose_x_landmarks="clean")
CAUSES = dict(unit_wrong="'mV'", low_passed="low-passed at 30 Hz")
# Some cases are rounded to other digital steps, and one is resampled.
MOST = 0.01


def run(launcher: Path, *words: str | Path) -> None:
    ran = subprocess.run([launcher, *words, "--on-error", "skip"], capture_output=True, text=True)
    if ran.returncode not in (0, 3):
        sys.exit(ran.stderr)


def write_cases(reference: Path, out: Path) -> dict[str, dict[str, str]]:
    """Each case's and twin's row of the cohort table."""
    awkward = runpy.run_path(str(reference / "make_awkward.py"))

    def twin(notes: list[tuple[float, float, str]], labels: list[str] | None = None) -> Any:
        return lambda folder, names, data: awkward["edf"](folder / "rest.edf", awkward["signals"](labels or names, data), notes)

    def upright(folder: Path, names: list[str], data: np.ndarray) -> tuple[Path, Path]:
        """The cap without landmarks, as in the case, but with its nose at +y."""
        places = awkward["head_frame"]()
        (folder / "cap.tsv").write_text("name\tx\ty\tz\n" + "".join("%s\t%.4f\t%.4f\t%.4f\n" % (name, *places[name]) for name in names))
        return awkward["clean"](folder, names, data), folder / "cap.tsv"

    twins = dict(upright=upright, cut=twin([(30, 0, "EDGE boundary")]), gap=twin([(20, 20, "BAD_ACQ_SKIP")]), no_C3=twin([]),
                 biosemi_cap=twin([], mne.channels.make_standard_montage("biosemi64").ch_names))
    table = {}
    for name, make in (awkward["CASES"] | twins).items():
        awkward["write"](out / name, make)
        table[name] = rows(out / name / "recordings.tsv")[0] | dict(subject=name, bads="C3" if name == "no_C3" else "")
    return table


def analyse(launcher: Path, table: dict[str, dict[str, str]], subjects: Path, out: Path) -> dict[str, str]:
    """Gives the reasons of those that stop. The low-passed case alone is asked for gamma."""
    columns = ["subject", "recording", "electrodes", "bads"]
    (out / "cases.tsv").write_text("".join("\t".join(line) + "\n" for line in [columns, *([row[c] for c in columns] for row in table.values())]))
    run(launcher, "forward", "--cohort", out / "cases.tsv", "--subjects-dir", subjects, "--model", "sphere", "--spacing", "ico3", "--out", out / "forward")
    run(launcher, "connectivity", "--cohort", out / "forward/cohort.tsv", "--epoch-length", "4", "--block-length", "all", "--band", "alpha=8:13",
        "--measure", *MEASURES, "--out", out / "networks")
    stopped = {one["subject"]: one["reason"] for job in ("forward", "networks") for one in json.loads((out / job / "summary.json").read_text())["skipped"]}
    header, *lines = (out / "forward/cohort.tsv").read_text().splitlines(keepends=True)
    (out / "forward/gamma.tsv").write_text(header + "".join(line for line in lines if line.startswith("low_passed\t")))
    gamma = subprocess.run([launcher, "connectivity", "--cohort", out / "forward/gamma.tsv", "--band", "gamma=45:70", "--out", out / "gamma"],
                           capture_output=True, text=True)
    return stopped | (dict(low_passed=gamma.stderr) if gamma.returncode == 2 else {})


def difference(out: Path, name: str, twin: str) -> tuple[float, float]:
    """The largest difference of an edge, and the least correlation, over the measures."""
    pairs = [[matrix(out / f"networks/matrices/{one}_alpha_mean_{measure}.tsv") for one in (name, twin)] for measure in MEASURES]
    upper = np.triu(np.isfinite(pairs[0][1]), 1)
    return float(np.max([abs(a - b)[upper] for a, b in pairs])), float(np.min([np.corrcoef(a[upper], b[upper])[0, 1] for a, b in pairs]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--launcher", type=Path, default=LAUNCHER)
    given = parser.parse_args()
    out, reference = given.out.resolve(), given.reference.resolve()
    table = write_cases(reference, out)
    stopped = analyse(given.launcher, table, reference.parent / "data", out)
    used = {row["subject"]: row for row in rows(out / "networks/subjects.tsv")}
    wrong = []
    for name in (name for name in table if name != "clean" and name not in TWINS.values()):
        if name in CAUSES or name in stopped:
            found, right = "stops: " + " ".join(stopped.get(name, "no").split()), name in CAUSES and CAUSES[name] in stopped.get(name, "")
        elif name == "interpolated":
            found, right = f"rank {used[name]['rank']}", used[name]["rank"] == "57"
        else:
            most, r = difference(out, name, TWINS.get(name, "clean"))
            found, right = f"against {TWINS.get(name, 'clean')}: edges differ by {most:.1e} at most, r = {r:.5f}", most <= MOST
        print(f"{name:22}{found}")
        wrong += [] if right else [name]
    print("nose_x_unstated against nose_x_landmarks, whose head is fitted with landmarks: r = %.3f" % difference(out, "nose_x_unstated", "nose_x_landmarks")[1])
    sys.exit("Wrong: " + ", ".join(wrong) if wrong else 0)


if __name__ == "__main__":
    main()
