"""wine.py RELEASE JDK FOLDER [launcher] [demo]: runs an unpacked release's crosstalk.cmd under Wine, with a JDK for Windows.

`launcher` tries the script's arguments, statuses and builds. `demo` runs the demo there and on Linux, and compares every table.
FOLDER is made for it. With no part named, both run. Under Wine 8, take Java 17: Java 21 calls a function that it lacks.
"""
import math
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

AWKWARD = "EEG & MEG (2) é"
FOREIGN = "Łódź 頭"  # which Wine's code page lacks

# Of a column's largest value; some sums are in single precision.
ROUNDING = 1e-5

# Rounding can tip a greedy search, or a tie between permutations.
WITH_TIES = {"graphs.tsv", "links.tsv", "tests.tsv"}


def windows(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


@dataclass
class Wine:
    folder: Path
    jdk: Path

    def environment(self) -> dict[str, str]:
        """Without Mono and Gecko, which Wine would offer to download."""
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("HADOOP", "SUBJECTS_DIR", "TERM"))}
        return kept | {"WINEPREFIX": str(self.folder / "prefix"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=",
                       "LC_ALL": "C.UTF-8", "CROSSTALK_OFFLINE": "1", "JAVA_HOME": windows(self.jdk)}

    def run(self, home: Path, typed: str, status: int = 0, **variables: str) -> str:
        """The line goes through a variable, so that nothing quotes it again."""
        (self.folder / "typed.cmd").write_bytes(b"@%TYPED%\r\n")
        line = f'"{windows(home / "crosstalk.cmd")}" {typed}'
        log = self.folder / "output.log"
        with log.open("wb") as output:
            done = subprocess.run(["wine", "cmd", "/c", "typed.cmd"], cwd=self.folder, stdin=subprocess.DEVNULL, stdout=output,
                                  stderr=output, env=self.environment() | {"TYPED": line} | variables)
        said = log.read_text(errors="replace")
        assert done.returncode == status, f"{line}\nexited {done.returncode}, not {status}:\n{said}"
        return said


def expect(part: str, said: str) -> None:
    assert part in said, f"{part!r} is not in:\n{said}"


def install(release: Path, home: Path) -> Path:
    shutil.rmtree(home, ignore_errors=True)
    shutil.copytree(release / "config", home / "config")
    shutil.copy(release / "crosstalk.cmd", home)
    return home


def launcher(wine: Wine, release: Path, home: Path) -> None:
    expect("Crosstalk ", wine.run(home, "--version"))
    expect("Usage: crosstalk", wine.run(home, "", 2))
    expect("Java was not found", wine.run(home, "demo", 2, JAVA_HOME="C:\\no (x86) java"))
    expect(f"{FOREIGN} & *", wine.run(home, f'"{FOREIGN} & *"', 2))
    print("Arguments and statuses arrive.", flush=True)

    # A stand-in for Maven copies the release's jars to where a build leaves them.
    checkout = install(release, wine.folder / f"checkout {AWKWARD}")
    (checkout / "pom.xml").touch()
    script = checkout / "crosstalk.cmd"
    for limit, narrowed in (b"LSS 17", b"LSS 99"), (b"GTR 25", b"GTR 16"):  # in place of a JDK of another version
        script.write_bytes((release / script.name).read_bytes().replace(limit, narrowed))
        expect("Crosstalk needs Java 17 to 25", wine.run(checkout, "--version", 2))
    shutil.copy(release / script.name, script)
    expect("Maven was not found", wine.run(checkout, "--version", 2))
    tools = wine.folder / "tools"
    tools.mkdir(exist_ok=True)
    (tools / "mvn.cmd").write_bytes(b'@if "%1"=="--version" exit /b 0\r\n@exit /b 1\r\n')
    expect("The build failed", wine.run(checkout, "--version", 1, WINEPATH=windows(tools)))
    shutil.copy(next(release.glob("lib/crosstalk-jobs*.jar")), checkout / "jobs/target/crosstalk-jobs.jar")
    (tools / "mvn.cmd").write_bytes(b'@if "%1"=="--version" exit /b 0\r\n@xcopy /i /q "%JARS%" jobs\\target\\lib\r\n')
    for change, builds in (False, True), (False, False), (True, True):
        if change:
            (checkout / "pom.xml").touch()
        said = wine.run(checkout, "--version", WINEPATH=windows(tools), JARS=windows(release / "lib"))
        assert ("Building" in said) == builds, said
    print("A checkout is built when it is stale, and only then.", flush=True)


def rows(table: Path, results: Path) -> list[list[str]]:
    """Paths start at the folder of results."""
    text = table.read_bytes().decode().replace(f"Z:{results}", "").replace(str(results), "")
    return [line.split("\t") for line in text.split("\n") if line]


def number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan


def difference(one: list[list[str]], other: list[list[str]]) -> float:
    """The largest of any number, as a share of its column's largest; infinite if anything else differs."""
    if [len(row) for row in one] != [len(row) for row in other]:
        return math.inf
    worst = 0.0
    for column, twin in zip(zip(*one), zip(*other)):
        scale = max((abs(value) for value in map(number, column + twin) if math.isfinite(value)), default=0) or 1
        for a, b in zip(column, twin):
            if a != b:
                share = abs(number(a) - number(b)) / scale
                worst = max(worst, math.inf if math.isnan(share) else share)
    return worst


def changed_rows(one: list[list[str]], other: list[list[str]]) -> int:
    """Those with no twin, to four decimals."""
    def rounded(table: list[list[str]]) -> set[tuple[object, ...]]:
        return {tuple(cell if math.isnan(number(cell)) else round(number(cell), 4) for cell in row) for row in table}

    return max(len(rounded(one) - rounded(other)), len(rounded(other) - rounded(one)))


def compare(linux: Path, other: Path) -> None:
    def results(folder: Path) -> set[Path]:
        files = (file.relative_to(folder) for file in folder.rglob("*") if file.is_file())
        return {file for file in files if file.parts[0] != "connectivity" and not {"work", ".crosstalk"} & set(file.parts)}

    assert results(linux) == results(other), results(linux) ^ results(other)
    tables = {name: (rows(linux / name, linux), rows(other / name, other)) for name in sorted(results(linux)) if name.suffix == ".tsv"}
    shares = {name: difference(*pair) for name, pair in tables.items()}
    close = [share for share in shares.values() if share <= ROUNDING]
    print(f"Both wrote {len(results(linux))} files. Of {len(tables)} tables, {len(close)} agree within {max(close):.1e}.")
    for name, pair in tables.items():
        if shares[name] > ROUNDING:
            print(f"  {name}: {changed_rows(*pair)} of {len(pair[0]) - 1} rows differ")
            assert name.name in WITH_TIES and changed_rows(*pair) <= max(1, len(pair[0]) / 10)


def demo(wine: Wine, release: Path, home: Path) -> None:
    """The noise of the demo's MEG recordings follows the signs of eigenvectors, which differ between builds of OpenBLAS. So their
    connectivity is computed again from Linux's recordings, which Wine reads from a network share."""
    def on_linux(*arguments: Path | str) -> None:
        subprocess.run([release / "crosstalk", *arguments], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    linux, out = wine.folder / "linux", wine.folder / f"{AWKWARD} {FOREIGN}"
    expect("use bundled OpenBLAS", wine.run(home, f'demo --out "{windows(out)}\\"'))
    on_linux("demo", "--out", linux)
    on_linux("connectivity", "--cohort", linux / "cohort/connectivity.tsv", "--out", linux / "shared")
    server = wine.folder / "prefix/dosdevices/unc/nas"
    server.mkdir(parents=True)
    (server / "meg").symlink_to(linux)
    for said in "4 to compute", "4 reused, 0 to compute":
        expect(said, wine.run(home, rf'connectivity --cohort \\nas\meg\cohort\connectivity.tsv --out "{windows(out)}\shared"'))
    compare(linux, out)


def main(release: Path, jdk: Path, folder: Path, parts: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    wine = Wine(folder, jdk)
    home = install(release, folder / AWKWARD)
    (home / "lib").symlink_to(release / "lib")
    try:
        for part in launcher, demo:
            if not parts or part.__name__ in parts:
                part(wine, release, home)
    finally:
        subprocess.run(["wineserver", "--kill"], env=wine.environment())  # that of this prefix only


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(sys.argv[3]).resolve(), sys.argv[4:])
