#!/usr/bin/python3
"""Plant lines and drift in real recordings, and hold each result against its twin's. Exits 1 if a limit is missed.

STUDIES holds `arithmetic` (Zyma et al.), from PhysioNet. The recordings that are used here had no part in choosing the thresholds of removal.
"""
import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import mne
import numpy as np

from recorded import LAUNCHER, matrix, rows

PEOPLE = (20, 25, 31)
MEASURES = ("coh", "ciplv", "aec-pairwise")
BANDS = dict(delta="1:4", alpha="8:13", beta="13:30")
Fault = Callable[[np.ndarray, np.random.Generator], np.ndarray]


def line(hertz: float, volts: float, wander: float = 0) -> Fault:
    """Its size and phase differ between electrodes, and its frequency swings by `wander` hertz to each side."""
    def make(times: np.ndarray, random: np.random.Generator) -> np.ndarray:
        angle = 2 * np.pi * hertz * times + 17 * wander * np.sin(2 * np.pi * times / 17)
        return volts * random.lognormal(0, 0.8, (19, 1)) * np.sin(angle + random.normal(0, 0.4, (19, 1)))
    return make


def slope(times: np.ndarray, random: np.random.Generator) -> np.ndarray:
    return random.normal(0, 10e-6, (19, 1)) * times


def curve(times: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Electrodes that settle from 2 mV, and sweat."""
    wave = np.sin(2 * np.pi * random.uniform(0.01, 0.05, (19, 1)) * times + random.uniform(0, 7, (19, 1)))
    return random.normal(0, 2e-3, (19, 1)) * np.exp(-times / random.uniform(10, 40, (19, 1))) + 200e-6 * wave


# Each with the band that it would spoil.
CASES: dict[str, tuple[Fault, str]] = dict(
    alias=(line(9.96, 3e-6), "alpha"), wandering=(line(10.3, 3e-6, 0.1), "alpha"), railway=(line(16.7, 5e-6, 0.15), "beta"),
    mains=(line(50, 50e-6, 0.05), "beta"), slope=(slope, "alpha"), curve=(curve, "delta"))


def write(studies: Path, out: Path) -> None:
    names = []
    for person in PEOPLE:
        raw = mne.io.read_raw_edf(studies / f"arithmetic/Subject{person}_1.edf", preload=True)
        raw.pick(raw.ch_names[:19]).rename_channels(lambda label: label[4:])
        faults = {case: fault(raw.times, np.random.default_rng(person)) for case, (fault, _) in CASES.items()}
        for case, extra in (faults | dict(twin=np.zeros(1))).items():
            names.append(f"{case}{person}")
            mne.io.RawArray(raw.get_data() + extra, raw.info).save(out / f"{names[-1]}_raw.fif", overwrite=True)
    (out / "cases.tsv").write_text("subject\trecording\tperson\n" + "".join(f"{name}\t{name}_raw.fif\t{name}\n" for name in names))


def run(*words: str | Path) -> None:
    ran = subprocess.run([LAUNCHER, *words, "--on-error", "skip"], capture_output=True, text=True)
    if ran.returncode not in (0, 3):
        sys.exit(ran.stderr)


def errors(results: Path, name: str, twin: str, band: str) -> list[float]:
    """The worst parcel's change of power and of relative power, in percent, and the worst edge's change."""
    power = rows(results / "power.tsv")
    own, right = (np.array([[float(row[column] or "nan") for column in ("power", "relative_power")]
                            for row in power if (row["subject"], row["band"]) == (one, band)]) for one in (name, twin))
    edges = [np.subtract(*(matrix(results / f"matrices/{one}_{band}_mean_{measure}.tsv") for one in (name, twin))) for measure in MEASURES]
    return [*100 * np.nanmax(abs(own / right - 1), axis=0), float(np.nanmax(np.abs(edges)))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", type=Path)
    parser.add_argument("out", type=Path)
    given = parser.parse_args()
    mne.set_log_level("error")
    out = given.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    write(given.studies, out)
    run("clean", "--cohort", out / "cases.tsv", "--pictures", "0", "--out", out / "clean")
    run("forward", "--cohort", out / "cases.tsv", "--subjects-dir", given.studies.resolve().parent, "--model", "sphere", "--spacing", "ico3",
        "--out", out / "forward")
    methods = ("eLORETA", "LCMV")
    for method in methods:
        run("connectivity", "--block-length", "all", "--cohort", out / "forward/cohort.tsv", "--method", method, "--band", *(f"{k}={v}" for k, v in BANDS.items()),
            "--measure", *MEASURES, "--decimate", "auto", "--annealings", "1", "--keep", "matrices", "--out", out / method)
    decisions = rows(out / "clean/decisions.tsv")

    def verdicts(name: str) -> set[tuple[str, ...]]:
        return {(row["name"], row["start"], row["end"]) for row in decisions if (row["subject"], row["action"]) == (name, "remove")}

    print(f"{'':10}{'verdicts changed':>17}" + "".join(f"{method + ': power %':>20}{'relative %':>12}{'edge':>7}" for method in methods))
    missed = []
    for case, (_, band) in CASES.items():
        changed = sum(len(verdicts(f"{case}{person}") ^ verdicts(f"twin{person}")) for person in PEOPLE)
        worst = [np.max([errors(out / method, f"{case}{person}", f"twin{person}", band) for person in PEOPLE], axis=0) for method in methods]
        print(f"{case:10}{changed:17}" + "".join("%20.1f%12.1f%7.3f" % tuple(one) for one in worst))
        missed += [case] if worst[0][:2].max() > 10 else []
    sys.exit("Missed: " + ", ".join(missed) if missed else 0)


if __name__ == "__main__":
    main()
