#!/usr/bin/python3
"""field_accuracy.py CASES SCRATCH [NAME...]: runs what the reference's make_field.py wrote to CASES through `study`. Exits 1 if one is wrong.

A case must give the result of its clean twin, or stop with its cause. $SUBJECTS_DIR must hold fsaverage5.
"""
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

from recorded import LAUNCHER, rows

QUICK = ["--spacing", "ico3", "--atlas", "aparc", "--annealings", "1"]
Verdict = tuple[bool, str]


def crosstalk(*words: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([LAUNCHER, *words], capture_output=True, text=True)


def study(source: Path, out: Path, *options: str) -> Path:
    ran = crosstalk("study", source, "--out", out, "--work", out.parent / "work", *QUICK, *options)
    if ran.returncode:
        raise RuntimeError(" ".join(ran.stderr.split()[-60:]))
    return out


def of(table: Path, who: str) -> list[dict[str, str]]:
    return [row for row in rows(table) if row["subject"].removeprefix("sub-").startswith(who)]


def twins(case: Path, out: Path, most: float, *others: str) -> Verdict:
    """Every parcel's absolute and relative power in every band, against the twin's."""
    study(case / "cohort.tsv" if (case / "cohort.tsv").exists() else case, out, "--no-links", "--block-length", "all")

    def power(who: str) -> np.ndarray:
        return np.array([[float(row[column]) for column in ("power", "relative_power")] for row in of(out / "connectivity/power.tsv", who)])

    worst = max(float(np.nanmax(abs(power(who) / power("good") - 1))) for who in others or ["bad"])
    used = [of(out / "connectivity/subjects.tsv", who)[0] for who in ("good", *(others or ["bad"]))]
    return worst <= most, f"power differs by {worst:.1%} at most; channels {[row['channels'] for row in used]}, seconds {[row['seconds_used'] for row in used]}"


def stops(ran: subprocess.CompletedProcess[str], cause: str) -> Verdict:
    return ran.returncode == 2 and cause in ran.stderr, "stops: " + " ".join(ran.stderr.split()[-70:])


def other_run(case: Path, out: Path) -> Verdict:
    crosstalk("forward", "--cohort", case / "runs.tsv", "--spacing", "ico3", "--out", out / "fwd")
    (out / "cohort.tsv").write_text((case / "cohort.tsv").read_text().replace("run2_raw.fif", str(case / "run2_raw.fif")))
    ran = crosstalk("connectivity", "--cohort", out / "cohort.tsv", "--out", out / "networks")
    return stops(ran, " mm")


def bridge(case: Path, out: Path) -> Verdict:
    study(case, out, "--no-links")
    kept = [row["channel"] for row in of(out / "connectivity/channels_used.tsv", "bad") if row["channel"] in ("P5", "PO7", "PO3", "O1") and row["status"] == "used"]
    return len(kept) == 1, f"of the pool, {kept} stays"


def skew(case: Path, out: Path) -> Verdict:
    claims = [len([row for row in rows(study(case, out / who, "--pattern", who + "{person}_raw.fif") / "links/links.tsv") if float(row["p"]) <= 0.05])
              for who in ("good", "bad")]
    # Six people in five bands give 1.5 false links on average, and over 4 once in 60.
    return claims[1] <= max(4, claims[0]), f"{claims[1]} links, and {claims[0]} in the twins"


def spelling(case: Path, out: Path) -> Verdict:
    def tests(column: str) -> str:
        return (study(case, out, "--no-links", "--band", "alpha=8:13", "--compare", column, "patient", "control") / "group/tests.tsv").read_text()

    same = tests("group") == tests("group_typed")
    right, said = stops(crosstalk("study", case, "--out", out, *QUICK, "--compare", "group", "patient", "control", "--covariates", "sex_typed"), "'Male'")
    return same and right, f"group_typed gives {'the same' if same else 'other'} tests; sex_typed {said}"


def within(most: float, *others: str) -> Callable[[Path, Path], Verdict]:
    return lambda case, out: twins(case, out, most, *others)


# Rounding alone parts a twin that differs only in its labels. A fault that costs data or a line's bins moves power by sampling error.
CHECKS: dict[str, Callable[[Path, Path], Verdict]] = dict(
    drift=within(0.02), mains=within(0.02), chpi=within(0.02), alias=within(0.1), room_jump=within(0.1), room_noisy=within(0.1),
    events=within(1e-6, "type", "status", "comma"), landmarks=within(1e-6), prefix=within(1e-6), no_landmarks=within(0.25),
    identity=lambda case, out: stops(crosstalk("study", case, "--out", out), "identity"),
    other_run=other_run, bridge=bridge, skew=skew, spelling=spelling)


def main(cases: Path, scratch: Path, names: list[str]) -> None:
    wrong = []
    for name in names or CHECKS:
        try:
            right, found = CHECKS[name](cases / name, scratch / name)
        except RuntimeError as stopped:
            right, found = False, f"stops: {stopped}"
        print(f"{name:14}{found}", flush=True)
        wrong += [] if right else [name]
    sys.exit("Wrong: " + ", ".join(wrong) if wrong else 0)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), sys.argv[3:])
