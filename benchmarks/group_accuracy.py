#!/usr/bin/python3
"""group_accuracy.py ARITHMETIC SCRATCH [COMMAND...]: sets `group` beside statsmodels, for each design.

ARITHMETIC holds PhysioNet's EEG During Mental Arithmetic Tasks. Its 72 recordings are dealt to 18 made-up people with
four conditions each, so that one run of `study` serves every design. Small parts of it check p-values against an
enumeration, with a new fit for each sign flip or relabelling. COMMAND starts Commands.java, to run all in one JVM.
"""
import itertools
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import statsmodels.api as sm
from scipy import linalg, stats
from statsmodels.stats.anova import AnovaRM
from statsmodels.stats.oneway import anova_oneway

import recorded

FAMILY = ["quantity", "band", "measure"]
KEY = [*FAMILY, "parcel_a", "parcel_b"]
STAGES = "abcd"


@dataclass
class Model:
    """Outcomes have a row for each person. Contrasts are rows, and `groups` the variance groups."""
    y: pd.DataFrame
    x: np.ndarray
    contrasts: np.ndarray
    groups: np.ndarray


def model(y: pd.DataFrame, groups: pd.Series, contrasts: list, *first: np.ndarray, beside: tuple = ()) -> Model:
    """The regressors `first`, the groups' means, and those `beside`."""
    x = np.column_stack([*first, pd.get_dummies(groups).to_numpy(float), *beside])
    rows = np.atleast_2d(contrasts)
    return Model(y, x, np.pad(rows, ((0, 0), (0, x.shape[1] - rows.shape[1]))), groups.to_numpy())


def freedom(one: Model, residuals: np.ndarray) -> float:
    """Satterthwaite's over the variance groups, and Bell and McCaffrey's within each."""
    maker = np.eye(len(one.x)) - one.x @ np.linalg.pinv(one.x)
    weights = (linalg.orth((one.contrasts @ np.linalg.pinv(one.x)).T) ** 2).sum(1) / np.diag(maker)
    parts = [own for own in (weights * (one.groups == group) for group in set(one.groups)) if own.sum() > 1e-12]
    forms = [maker @ np.diag(own) @ maker for own in parts]
    variances = np.array([own @ residuals**2 for own in parts])
    return variances.sum() ** 2 / (variances**2 * [np.trace(a @ a) / np.trace(a) ** 2 for a in forms]).sum()


def figures(effect: float, error: float, df: float) -> dict:
    margin = error * stats.t.ppf(0.975, df)
    return {"effect": effect, "low": effect - margin, "high": effect + margin, "t": effect / error, "df": df}


def t_test(one: Model, key: tuple) -> dict:
    fit = sm.OLS(one.y[key].to_numpy(), one.x).fit(cov_type="HC2")
    tested = fit.t_test(one.contrasts)
    return figures(tested.effect.item(), tested.sd.item(), freedom(one, fit.resid))


def f_test(models: list[Model], key: tuple) -> dict:
    """The explained sum of squares, over what the HC2 covariance expects of it."""
    explained = expected = 0.0
    for one in models:
        fit = sm.OLS(one.y[key].to_numpy(), one.x).fit(cov_type="HC2")
        metric = np.linalg.inv(one.contrasts @ fit.normalized_cov_params @ one.contrasts.T)
        effects = one.contrasts @ fit.params
        explained += effects @ metric @ effects
        expected += np.trace(metric @ fit.cov_params(one.contrasts))
    return {"F": explained / expected}


def partly_paired(within: Model, between: Model, key: tuple) -> dict:
    parts, weights, influences = [], [], []
    for one in (within, between):
        fit = sm.OLS(one.y[key].to_numpy(), one.x).fit()
        parts.append(t_test(one, key))
        error = max(parts[-1]["effect"] / parts[-1]["t"], fit.t_test(one.contrasts).sd.item())
        weights.append((error * stats.t.ppf(0.975, fit.df_resid)) ** -2)
        own = (one.contrasts @ np.linalg.pinv(one.x))[0] * fit.resid / np.sqrt(1 - fit.get_influence().hat_matrix_diag)
        influences.append(pd.Series(own, one.y.index))
    share = np.array(weights) / sum(weights)
    variances = share**2 * [(own**2).sum() for own in influences]
    error = np.sqrt(((share[0] * influences[0]).add(share[1] * influences[1], fill_value=0) ** 2).sum())
    df = variances.sum() ** 2 / (variances**2 / [own["df"] for own in parts]).sum()
    return figures(share @ [own["effect"] for own in parts], error, df)


def welch(a: pd.Series, b: pd.Series) -> dict:
    means = sm.stats.CompareMeans.from_data(a, b)
    (t, _, df), (low, high) = means.ttest_ind(usevar="unequal"), means.tconfint_diff(usevar="unequal")
    return {"t": t, "df": df, "low": low, "high": high}


def repeated(levels: list[pd.Series]) -> dict:
    long = pd.concat(dict(enumerate(levels)), names=["level", "person"]).rename("y").reset_index()
    row = AnovaRM(long, "y", "person", ["level"]).fit().anova_table.iloc[0]
    return {"F": row["F Value"], "df_num": row["Num DF"], "df": row["Den DF"]}


def brown_forsythe(y: pd.Series, groups: pd.Series) -> dict:
    found = anova_oneway(y.to_numpy(), groups.to_numpy(), use_var="bf")
    return {"F": found.statistic, "df_num": found.df2[0], "df": found.df2[1]}


def statistic(models: list[Model], outcomes: list[np.ndarray]) -> np.ndarray:
    """The square of what permutations compare, for each column."""
    explained = expected = np.zeros(1)
    for one, y in zip(models, outcomes):
        maker = np.eye(len(one.x)) - one.x @ np.linalg.pinv(one.x)
        tested, squares = linalg.orth((one.contrasts @ np.linalg.pinv(one.x)).T), (maker @ y) ** 2
        explained = explained + ((tested.T @ y) ** 2).sum(0)
        expected = expected + np.maximum((tested**2).sum(1) / np.diag(maker) @ squares, tested.shape[1] * squares.sum(0) / np.trace(maker))
    return explained / expected


def under_null(one: Model, y: np.ndarray) -> np.ndarray:
    nuisance = one.x @ linalg.null_space(one.contrasts)
    if nuisance.size == 0:
        return y
    maker = np.eye(len(one.x)) - one.x @ np.linalg.pinv(one.x)
    squares, same = (maker @ y) ** 2, one.groups[:, None] == one.groups
    ratios = (same @ squares / squares.sum(0)).mean(1) * np.trace(maker) / (same @ np.diag(maker))
    return np.column_stack([sm.WLS(column, nuisance, np.maximum(1, ratios) ** -3).fit().resid for column in y.T])


def enumerated(models: list[Model], family: pd.DataFrame, relabelled: bool) -> float:
    """The largest difference in p, p_fwe and q."""
    outcomes = [one.y[family.index].to_numpy() for one in models]
    left = [under_null(one, y) for one, y in zip(models, outcomes)]
    people, bar = len(models[0].x), statistic(models, outcomes) * (1 - 1e-9)
    null = np.array([statistic(models, [np.c_[list(signs)] * own for own in left]) for signs in itertools.product((1, -1), repeat=people)])
    p, p_fwe = (null >= bar).mean(0), (null.max(1)[:, None] >= bar).mean(0)
    if relabelled:
        places = np.argsort(np.argsort(models[0].x[:, 0] == 0, kind="stable"))
        ways = itertools.combinations(range(people), int(models[0].x[:, 0].sum()))
        orders = [np.array([*way, *(i for i in range(people) if i not in way)])[places] for way in ways]
        null = np.array([statistic(models, [outcomes[0][order]]) for order in orders])
        p, p_fwe = (null >= bar).mean(0), np.maximum((null.max(1)[:, None] >= bar).mean(0), np.ceil(p_fwe * len(null)) / len(null))
    return max(np.abs(a - b).max() for a, b in ((family.p, p), (family.p_fwe, p_fwe), (family.q, stats.false_discovery_control(p))))


def deal(arithmetic: Path, folder: Path) -> pd.DataFrame:
    """Links the recordings under their new names, and gives the table of participants. Some of a and b are `gone`."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, file in enumerate(sorted(arithmetic.glob("Subject*.edf"))):
        person, stage = divmod(number, 4)
        kept = "gone" if (stage, person % 6) in ((0, 0), (1, 1)) or (stage, person) == (1, 2) else "kept"
        link = folder / f"p{person:02d}_{STAGES[stage]}_{'uv'[stage // 2]}_{'st'[stage % 2]}_{kept}.edf"
        link.unlink(missing_ok=True)
        link.symlink_to(file.resolve())
    random = np.random.default_rng(0)
    columns = {"sex": list("fmm" * 6), "site": list("xyzzxyzyzxzyzxyzzz"), "arm": list("kl" * 9),
               "age": random.integers(20, 70, 18), "score": random.lognormal(size=18).round(3)}
    return pd.DataFrame(columns, pd.Index([f"p{i:02d}" for i in range(18)], name="person"))


def values(results: Path) -> dict[str, pd.DataFrame]:
    """For each stage, a row for each person and a column for each test."""
    power = pd.read_parquet(results / "parquet/power").rename(columns={"parcel": "parcel_a"})
    edges = pd.read_parquet(results / "parquet/subject_edges").assign(quantity="edge")
    long = pd.concat([power.assign(value=np.log(power.power), quantity="power", measure="", parcel_b=""), edges])
    long = long.merge(pd.read_parquet(results / "parquet/subjects")[["subject", "person", "stage"]])
    return {stage: own.pivot(index="person", columns=KEY, values="value") for stage, own in long.groupby("stage")}


def designs(known: pd.DataFrame, a: pd.DataFrame, b: pd.DataFrame, c: pd.DataFrame, d: pd.DataFrame) -> list[tuple]:
    """Each has a name, flags, the test and contrast of its rows, and a peer, which is models or a function of a test."""
    one, sex, site, cells = known.sex * 0, known.sex, known.site, known.sex + known.arm
    age, score, pairs, alone = known.age - known.age.mean(), known.score, "--compare stage a b", "--where stage=a"
    three, both = [[1, -1, 0], [1, 0, -1]], "--compare sex f m --compare stage a b"
    number = pd.Series(range(18), known.index)
    has_a, has_b = number % 6 != 0, (number % 6 != 1) & (number != 2)
    side, whole = (has_a.astype(float) - has_b) / 2, has_a & has_b
    means = (a.mul(has_a, axis=0) + b.mul(has_b, axis=0)).div(has_a.astype(float) + has_b, axis=0)
    within = model((a - b)[whole], one[whole], [1], beside=(age[whole],))
    between = Model(means, np.c_[side, np.ones(18), age], np.eye(1, 3), side.to_numpy())
    return [
        ("paired", pairs, "stage", "a - b", [model(a - b, one, [1])]),
        ("paired, covariate", f"{pairs} --covariates age", "stage", "a - b", [model(a - b, one, [1], beside=(age,))]),
        ("two groups", f"--compare sex f m {alone}", "sex", "f - m", lambda key: welch(a[key][sex == "f"], a[key][sex == "m"])),
        ("two groups, covariates", f"--compare sex f m {alone} --covariates age arm", "sex", "f - m",
         [model(a, sex, [1, -1], beside=(age, known.arm == "k"))]),
        ("slope", f"--correlate score {alone}", "score", "score", [model(a, one, [1], score)]),
        ("slope, covariate", f"--correlate score {alone} --covariates age", "score", "score", [model(a, one, [1], score, beside=(age,))]),
        ("three groups", f"--compare site x y z {alone}", "site", "", lambda key: brown_forsythe(a[key], site)),
        ("  a pair", f"--compare site x y z {alone}", "site", "x - z", lambda key: welch(a[key][site == "x"], a[key][site == "z"])),
        ("three groups, covariate", f"--compare site x y z {alone} --covariates age", "site", "", [model(a, site, three, beside=(age,))]),
        ("three levels within", "--compare stage a b c", "stage", "", lambda key: repeated([a[key], b[key], c[key]])),
        ("  a pair", "--compare stage a b c", "stage", "b - c", [model(b - c, one, [1])]),
        ("2 x 2 between", f"--compare sex f m --compare arm k l {alone}", "sex:arm", "(f - m):(k - l)", [model(a, cells, [1, -1, -1, 1])]),
        ("  a main effect", f"--compare sex f m --compare arm k l {alone}", "arm", "k - l", [model(a, cells, [0.5, -0.5, 0.5, -0.5])]),
        ("2 x 2 within", "--compare task u v --compare time s t", "task:time", "(u - v):(s - t)", [model(a - b - c + d, one, [1])]),
        ("  a main effect", "--compare task u v --compare time s t", "task", "u - v", [model((a + b - c - d) / 2, one, [1])]),
        ("2 x 2 mixed", both, "sex:stage", "(f - m):(a - b)", [model(a - b, sex, [1, -1])]),
        ("  between", both, "sex", "f - m", [model((a + b) / 2, sex, [1, -1])]),
        ("  within", both, "stage", "a - b", [model(a - b, sex, [0.5, 0.5])]),
        ("3 x 3 mixed, covariate", "--compare site x y z --compare stage a b c --covariates age", "site:stage", "",
         [model(y, site, three, beside=(age,)) for y in (a - b, a - c, b - c)]),
        ("difference and score", f"{pairs} --correlate score", "stage:score", "(a - b):score", [model(a - b, one, [1], score)]),
        ("partly paired, covariate", f"{pairs} --where kept=kept --covariates age", "stage", "a - b", lambda key: partly_paired(within, between, key)),
    ]


def small_designs(known: pd.DataFrame, a: pd.DataFrame, b: pd.DataFrame, c: pd.DataFrame) -> list[tuple]:
    """The same for nine people, whose p-values are enumerated."""
    who = " ".join(f"person={person}" for person in known.index)
    one, age, alone = known.sex * 0, known.age - known.age.mean(), f"--where stage=a {who}"
    return [
        ("paired, enumerated", f"--compare stage a b --where {who}", "stage", "a - b", [model(a - b, one, [1])]),
        ("relabelled, enumerated", f"--compare sex f m {alone}", "sex", "f - m", [model(a, known.sex, [1, -1])]),
        ("covariate, enumerated", f"--compare sex f m --covariates age {alone}", "sex", "f - m", [model(a, known.sex, [1, -1], beside=(age,))]),
        ("slope, enumerated", f"--correlate score {alone}", "score", "score", [model(a, one, [1], known.score)]),
        ("F between, enumerated", f"--compare site x y z {alone}", "site", "", [model(a, known.site, [[1, -1, 0], [1, 0, -1]])]),
        ("F within, enumerated", f"--compare stage a b c --where {who}", "stage", "", [model(y, one, [1]) for y in (a - b, a - c, b - c)]),
    ]


def main(arithmetic: Path, scratch: Path, command: list[str]) -> None:
    jvm = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) if command else None

    def run(out: Path, *words: object) -> None:
        line = [*map(str, words), "--out", str(out)]
        if (out / "summary.json").exists():
            return
        if jvm and jvm.stdin and jvm.stdout:
            print("\t".join([f"{out}.log", *line]), file=jvm.stdin, flush=True)
            assert jvm.stdout.readline().strip() == "0", f"see {out}.log"
        else:
            subprocess.run([str(recorded.LAUNCHER), *line], check=True, capture_output=True)

    known = deal(arithmetic, scratch / "data")
    known.to_csv(scratch / "participants.csv", index_label="participant_id")
    run(scratch / "study", "study", scratch / "data", "--pattern", "{person}_{stage}_{task}_{time}_{kept}.edf", "--band", "alpha=8:13", "--no-links")
    a, b, c, d = map(values(scratch / "study/connectivity").__getitem__, STAGES)
    every = designs(known, a, b, c, d) + small_designs(known[:9], a[:9], b[:9], c[:9])
    for name, flags, test, contrast, peer in every:
        out = scratch / str([own[1] for own in every].index(flags))
        run(out, "group", scratch / "study/connectivity", "--participants", scratch / "participants.csv", "--keep-outliers",
            "--permutations", 3000, *flags.split())
        ours = pd.read_parquet(out / "parquet/tests")
        ours = ours[(ours.test == test) & (ours.contrast == contrast) & ours.quantity.isin(["power", "edge"])].set_index(KEY)
        assert len(ours) == a.shape[1]
        gaps = []
        for key, row in ours.iterrows():
            theirs = peer(key) if callable(peer) else t_test(peer[0], key) if contrast else f_test(peer, key)
            gaps += [abs(row[column] / value - 1) for column, value in theirs.items()]
        if name.endswith("enumerated"):
            gaps += [enumerated(peer, family, name.startswith("relabelled")) for _, family in ours.groupby(FAMILY)]
        print(f"{name:26}{np.max(gaps):.0e}", flush=True)
        assert np.max(gaps) < 1e-6


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
