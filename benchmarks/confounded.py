#!/usr/bin/env python3
"""confounded.py CASES OUT [NAME ...] [--seeds FIRST LAST] [--paired]: whether `study` tells the brain from the amplifier.

Runs each case of the reference's make_confounded.py with default options, and counts the seeds with the right result.
CASES holds a folder for each case and seed, and gets those that it lacks. It needs a current MNE-Python.
"""
import argparse
import collections
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
MAKER = ROOT.parent / "shared/reference/make_confounded.py"
CHANGES = {"gain": "scale", "slope": "exponent", "slower": "peak_frequency"}
SPOILT = ("short", "outlier")
NOTHING = "null muscle blinks saccades line reference filters cap16 bads ica skew variance runs shift".split()


def start_jvm() -> subprocess.Popen[str]:
    """One JVM runs all the studies. The launcher must have built the jars."""
    jars = [str(ROOT / f"{module}/target/crosstalk-{module}.jar") for module in ("common", "datasets", "jobs")]
    path = os.environ.get("CP") or ":".join([(ROOT / "jobs/target/classpath.txt").read_text().strip(), *jars])
    command = ["java", f"@{ROOT}/config/jvm.options", "-Xmx3g", "-Xms2g", "-XX:+UseParallelGC", "-cp", path]
    return subprocess.Popen([*command, f"{ROOT}/benchmarks/Commands.java"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def study(jvm: subprocess.Popen[str], data: Path, out: Path) -> dict[str, Any]:
    assert jvm.stdin and jvm.stdout
    shutil.rmtree(out, ignore_errors=True)
    words = ["study", data, "--pattern", "{person}_{level}_{run}.*", "--compare", "level", "A", "B"]
    print(f"{out}.log", *words, "--out", out, "--work", out.parent / "work", sep="\t", file=jvm.stdin, flush=True)
    if jvm.stdout.readline().strip() != "0":
        sys.exit(f"The study failed: see {out}.log")
    summary: dict[str, Any] = json.loads((out / "group/summary.json").read_text())
    return summary


def named(findings: list[dict[str, Any]]) -> list[str]:
    return [f"{one['band']} {one['quantity']}".strip() for one in findings]


def verdict(name: str, summary: dict[str, Any]) -> str:
    """A true change that is too weak for the study's size is missed, which is neither right nor wrong."""
    found = named(summary["findings"]["differences"])
    if name in CHANGES:
        return "right" if found == [CHANGES[name]] else "wrong" if found else "missed"
    if name in SPOILT:
        left_out = len(summary["outliers"]["left_out"])
        return "right" if "alpha power" in found and left_out == (name == "outlier") else "wrong"
    return "wrong" if found else "right"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("names", nargs="*", default=[*CHANGES, *NOTHING, *SPOILT])
    parser.add_argument("--seeds", type=int, nargs=2, default=(11, 20))
    parser.add_argument("--paired", action="store_true")
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    jvm = start_jvm()
    for name in args.names:
        if args.paired and name in (*SPOILT, "runs"):
            continue
        verdicts: collections.Counter[str] = collections.Counter()
        flags: collections.Counter[str] = collections.Counter()
        for seed in range(args.seeds[0], args.seeds[1] + 1):
            case = f"{name}-{seed}{'p' * args.paired}"
            if not (args.cases / case).exists():
                subprocess.run([sys.executable, MAKER, name, str(seed), args.cases / case, *["--paired"] * args.paired], check=True)
            summary = study(jvm, args.cases / case, args.out / case)
            findings = summary["findings"]
            verdicts[verdict(name, summary)] += 1
            flags.update({flag for one in findings["flagged"] if one["p_run"] <= 0.05 for flag in one["flags"]})
            print(f"  {case}: {verdict(name, summary)} {named(findings['differences'])}", flush=True)
        print(f"{name}: {dict(verdicts)}; seeds with each flag: {dict(flags)}", flush=True)
    jvm.communicate()


if __name__ == "__main__":
    main()
