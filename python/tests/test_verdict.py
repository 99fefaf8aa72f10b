"""Works out a study's verdict and its paper again from `runs`, with pandas and SciPy, and compares every figure."""

import html
import itertools
import os
import re
import subprocess
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

PROJECT = Path(__file__).resolve().parents[2]
LABELS = {
    "tune": {"toll(alpha=0.5,gamma=0)": "TRM", "vam": "VAM"},
    "ablation": {
        "toll(alpha=0.5,gamma=0)": "TRM",
        "toll(alpha=0,gamma=0)": "TRM, no toll",
        "toll(alpha=0.5,gamma=1)": r"TRM $\gamma=1$",
    },
}
FOCUS = "toll(alpha=0.5,gamma=0)"


def fixed(number):
    return str(Decimal(repr(float(number))).quantize(Decimal("0.01"), ROUND_HALF_UP))


def listed(items, most):
    items = items if len(items) <= most else [*items[: most - 1], f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def interval(values):
    margin = stats.t.ppf(0.975, len(values) - 1) * values.sem()
    return values.mean() - margin, values.mean() + margin


def holm(tests):
    ordered = pd.Series(tests, dtype=float).dropna().sort_values()
    return (ordered * np.arange(len(ordered), 0, -1)).cummax().clip(upper=1).reindex(list(tests))


def wilcoxon(differences):
    differences = differences[differences != 0]
    if len(differences) > 50:
        return stats.wilcoxon(differences, method="approx").pvalue
    ranks = (2 * stats.rankdata(differences.abs())).astype(int)
    ways = np.ones(1)
    for rank in ranks:
        ways = (np.pad(ways, (0, rank)) + np.pad(ways, (rank, 0))) / 2
    least = min(ranks[differences > 0].sum(), ranks[differences < 0].sum())
    return min(1, 2 * ways[: least + 1].sum()) if len(ranks) else np.nan


def best(rpds):
    """Returns the column with the most values and then the least sum. A tie goes to the first."""
    return min(rpds, key=lambda name: (-rpds[name].count(), round(rpds[name].sum(), 9), "@" in name))


class Suite:
    def __init__(self, study, name):
        self.name, self.labels = name, LABELS[study.name]
        runs = study.runs[study.runs.suite == name]
        self.scenario = runs.groupby("instance_id").scenario.first()
        self.side = runs.groupby("instance_id").side.first()
        self.all = {key: runs.pivot(index="instance_id", columns="method", values=key) for key in ("rpd", "pivots")}
        self.all["gap"] = runs.assign(gap=runs.gap_text.astype(float)).pivot(
            index="instance_id", columns="method", values="gap")
        self.optimum = runs.groupby("instance_id").optimal_cost.first()
        self.policies = study.policies
        rules = [rule for rule in study.rules if not self.policies or rule == FOCUS or "toll" not in rule]
        self.variants = {rule: self.choose(rule) for rule in rules}
        own = self.table("rpd")
        self.gaps = own.isna().sum()
        field = list(rules)
        while len(own[field].dropna()) < len(own) / 10:
            field = [rule for rule in field if self.gaps[rule] < self.gaps[field].max()]
        self.rpd = own[field].dropna()
        held = self.gaps[field] > self.gaps.min()
        self.order = sorted(field, key=lambda rule: (held[rule], round(self.rpd[rule].mean(), 9)))
        keys = [(held[rule], round(self.rpd[rule].mean(), 9)) for rule in self.order]
        self.place = {rule: keys.index(key) + 1 for rule, key in zip(self.order, keys)}
        self.others = [rule for rule in self.order if rule != FOCUS]
        self.tests = {key: self.against_focus(key, rules) for key in ("rpd", "pivots")}

    def choose(self, rule):
        """Returns the variant for a surplus, and that for a shortage."""
        if self.policies and rule.startswith("toll"):
            return [rule + (self.policies[side] if (self.side != 0).any() else "") for side in (1, -1)]
        return [best(self.all["rpd"].filter(regex=f"^{re.escape(rule)}(@|$)"))] * 2

    def column(self, key, variants):
        return self.all[key][variants[0]].where(self.side >= 0, self.all[key][variants[1]])

    def table(self, key):
        return pd.DataFrame({rule: self.column(key, variants) for rule, variants in self.variants.items()})

    def label(self, rule):
        return self.variants[rule][0].replace(rule, self.labels.get(rule, rule))

    def differences(self, key, rule, other=FOCUS):
        table = self.table("gap" if key == "rpd" else key)
        table = table.loc[self.rpd.index] if rule in self.order else table
        return ((table[other] - table[rule]) / (self.optimum / 100 if key == "rpd" else 1)).dropna()

    def against_focus(self, key, rules):
        differences = {rule: self.differences(key, rule) for rule in rules if rule != FOCUS}
        tests = pd.DataFrame({"p": holm({rule: wilcoxon(values) for rule, values in differences.items()})})
        tests["mean"] = [values.mean() for values in differences.values()]
        tests["lead"] = [np.sign(values).sum() for values in differences.values()]
        tests["sign"] = np.sign(tests["mean"]).where((tests.p < 0.05) & (tests["mean"] * tests.lead > 0), 0)
        return tests

    def margins(self, key, sign, most):
        tests = self.tests[key].loc[self.others].query("sign == @sign")
        tests = tests.sort_values("mean", ascending=False, kind="stable") if key == "pivots" else tests
        each = [f"{self.label(rule)} by {fixed(abs(mean))}" for rule, mean in tests["mean"].items()]
        return each and listed([each[0] + (" points" if key == "rpd" else " on average"), *each[1:]], most)

    def sentences(self):
        name, arpd, leader = self.label(FOCUS), self.rpd.mean(), self.order[0]
        low, high = interval(self.rpd[FOCUS])
        place = self.place[FOCUS]
        yield (
            f"{name} is {place}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(place, 'th')} of {len(self.order)}, starting"
            f" {fixed(arpd[FOCUS])}% off the optimum on average (95% interval {fixed(low)} to {fixed(high)})."
        )
        yield f"{self.label(leader)} leads, with {fixed(arpd[leader])}%."
        yield f"{name} beats {self.margins('rpd', -1, 5)}."
        yield f"{name} loses to {self.margins('rpd', 1, 99)}."
        unclear = [self.label(rule) for rule in self.others if self.tests["rpd"].sign[rule] == 0]
        yield f"Against {unclear and listed(unclear, 6)} there is no clear difference."
        yield f"{name} needs significantly more pivots than {self.margins('pivots', 1, 5)}."
        fewer = (self.tests["pivots"].sign[self.others] < 0).sum()
        yield f"{name} needs significantly fewer pivots than {fewer} of its {len(self.others)} rivals."
        yield f"{name} needs significantly fewer pivots than any rival."
        means = self.rpd.groupby(self.scenario).mean()
        behind = means[FOCUS] - means.min(axis=1)
        yield f"{name} has the lowest ARPD in {(behind == 0).sum()} of {len(means)} scenarios."
        ahead = self.label(means.loc[behind.idxmax()].idxmin())
        yield f"It is furthest behind in {behind.idxmax()}, where {ahead} is {fixed(behind.max())} points ahead."
        yield (
            f"The best start of each instance, taken together, is {fixed(self.rpd.min(axis=1).mean())}% off the optimum"
            + (f", on the {len(self.rpd)} instances that all ranked methods share" if self.gaps.any() else "")
            + f"; without {name} it would be {fixed(self.rpd[self.others].min(axis=1).mean())}%."
        )
        rival = next(rule for rule in self.others if "toll" not in rule)
        gap = means[FOCUS] - means[rival]
        yield (
            f"Against {self.label(rival)}, {name} is ahead in {(gap < 0).sum()} and behind in {(gap > 0).sum()}"
            f" of {len(gap)} scenarios."
        )
        yield f"It gains most in {gap.idxmin()} ({fixed(-gap.min())} points)."
        yield f"It loses most in {gap.idxmax()} ({fixed(gap.max())} points)."
        missed = [f"{self.label(rule)} on {count}" for rule, count in self.gaps.sort_values(ascending=False).items()]
        yield f"Starts used a forbidden route: {listed(missed, 6)}, of {len(self.side)} instances."
        yield f"Methods are ranked on the {len(self.rpd)} instances that they share"
        yield f"That is on the {len(self.rpd)} instances where"
        yield f"{FOCUS} was chosen from 9 variants"


class Study:
    def __init__(self, name, out):
        self.name, self.out = name, out
        study = PROJECT / f"distribution/src/test/resources/faults/verdict/{name}.yaml"
        command = [PROJECT / "bin/keycell", "study", study, "--out", out]
        subprocess.run(command, check=True, env={**os.environ, "KEYCELL_CACHE": "off"})
        instances = pd.read_parquet(out / "instances").eval("side = total_supply - total_demand")
        self.runs = pd.read_parquet(out / "runs").merge(instances[["suite", "instance_id", "side"]])
        self.runs["side"] = np.sign(self.runs.side)
        self.rules = list(dict.fromkeys(self.runs.method.str.replace("@.*", "", regex=True)))
        train = self.runs.query("suite == 'train' and method.str.startswith('toll')")
        self.policies = {}
        if len(train):
            sums = train.groupby([train.method.str.replace("@.*", "", regex=True), "side", "method"]).rpd.sum()
            assert sums.groupby(level=[0, 1]).min().groupby(level=0).sum().idxmin() == FOCUS
            for side in (1, -1):
                rpds = train.pivot(index="instance_id", columns="method", values="rpd")
                rpds = rpds[train.groupby("instance_id").side.first() == side].filter(like=FOCUS)
                self.policies[side] = best(rpds).removeprefix(FOCUS)
        names = re.findall(r"name: (\w+),", study.read_text())
        self.suites = [Suite(self, name) for name in names]
        self.held_out = [suite for suite in self.suites if suite.name != "train"]

    def tex(self, name):
        text = (self.out / f"tables/{name}.tex").read_text().replace(r"\hspace{0pt}", "").replace("$-$", "-")
        for escaped, plain in ((r"\textbackslash{}", "\\"), (r"\textless{}", "<"), (r"$\pm$", "±")):
            text = text.replace(escaped, plain)
        return re.sub(r"\\([%$_])|\\textbf\{(.*?)\}|\$\^\\ddagger\$", r"\1\2", text)

    def rows(self, name, keys):
        """Returns the figures of a printed table by the cells that name each row, with its pieces put together."""
        rows = {}
        for body in re.findall(r"\\midrule\n(.*?)\\bottomrule", self.tex(name), re.S):
            for cells in (line.removesuffix(r" \\").split(" & ") for line in body.splitlines()):
                rows.setdefault(tuple(cells[:keys]), []).extend(cells[keys:])
        return rows

    def panels(self, name):
        return re.findall(r"title=\{(.*?)\},xlabel(.*?)\\end\{axis\}", self.tex(name), re.S)


@pytest.fixture(scope="module", params=LABELS)
def study(request, tmp_path_factory):
    return Study(request.param, tmp_path_factory.mktemp("out"))


def test_every_sentence_with_a_figure(study):
    page = html.unescape((study.out / "report.html").read_text())
    paper = dict(re.findall(r"On (\w+): (.*)", study.tex("paper-findings")))
    assert list(paper) == [suite.name for suite in study.held_out]
    for suite in study.suites:
        verdict = re.search(rf'<h2 id="suite-\d">{suite.name} .*\n<p>(.*)</p>', page)[1]
        said = re.split(r"(?<=\.) +", f"{verdict} {paper.get(suite.name, '')}".strip())
        figures = [text for text in said if re.search(r"\d", re.sub(r"\$.*?\$|tdm\d", "", text))]
        expected = tuple(suite.sentences())
        assert len(figures) > 5 and [text for text in figures if not text.startswith(expected)] == []
        losses = suite.margins("rpd", 1, 99)
        assert not losses or all(losses in text for text in (verdict, paper.get(suite.name, verdict)))


def test_the_table_of_arpds_has_the_methods_with_the_best_mean_place(study):
    labels = {label: rule for rule, label in LABELS[study.name].items()}
    rules = [labels.get(name, name) for name in pd.read_csv(study.out / "tables/paper-arpd.csv").columns[3:]]
    expected = {}
    for suite in study.held_out:
        size = suite.scenario.str.extract(r"^(\w+).*size=(\w+)")
        for key, row in suite.table("rpd").groupby([size[0], size[1]]).mean()[rules].iterrows():
            expected[suite.name, *key] = list(map(fixed, row))
    assert study.rows("paper-arpd", 3) == expected and {FOCUS, "vam"} <= set(rules)
    if study.policies:
        places = pd.DataFrame([suite.place for suite in study.held_out]).sum()
        overview = pd.read_csv(study.out / "tables/overview.csv").Method.str.removesuffix("@best")
        assert places[overview.replace("toll", FOCUS)].is_monotonic_increasing


def test_the_table_of_rivals_has_all_that_beat_the_focus(study):
    rows = study.rows("paper-rivals", 2)
    for suite in study.held_out:
        for rule in suite.others:
            row, test = rows.pop((suite.name, suite.label(rule)), None), suite.tests["rpd"].loc[rule]
            assert row or (test.sign < 1 and rule != "vam")
            gaps = suite.differences("rpd", rule)
            assert row in (None, [
                *map(fixed, (gaps.mean(), *interval(gaps))),
                *(str(count.sum()) for count in (gaps < 0, gaps == 0, gaps > 0)),
                "<0.001" if test.p < 0.001 else f"{test.p:.3f}",
                fixed(suite.tests["pivots"]["mean"][rule]),
            ])
    assert not rows


def test_the_choice_in_each_suite_and_its_ablation(study):
    assert {key[0]: row[1] for key, row in study.rows("setup", 1).items() if len(row) == 3 and row[1].isdigit()} == {
        suite.name: str(len(suite.side)) for suite in study.suites}
    for suite in study.suites:
        rival = next(rule for rule in suite.order if "toll" not in rule)
        assert study.rows("tuning-toll-suites", 1)[suite.name, ][-6:] == [
            *map(fixed, (suite.rpd[FOCUS].mean(), *interval(suite.rpd[FOCUS]))),
            str(suite.place[FOCUS]), suite.label(rival), fixed(suite.rpd[rival].mean())]
    if not study.policies:
        whole = pd.concat([suite.rpd for suite in study.suites if not suite.gaps.any()]).mean()
        for parameter, other in (("alpha", "toll(alpha=0,gamma=0)"), ("gamma", "toll(alpha=0.5,gamma=1)")):
            gain = fixed(whole[other] - whole[FOCUS])
            assert study.rows("tuning-toll-effects", 1)[parameter, ][1:] == [fixed(whole[FOCUS]), gain, gain, gain]
        return
    stored = pd.read_parquet(study.out / "ablation").set_index(["suite", "parameter", "value"])
    printed = study.rows("tuning-toll-ablation", 2)
    assert set(printed) == {("alpha", "0"), ("alpha", "1"), ("gamma", "0.25"), ("gamma", "1")}
    for (parameter, value), row in printed.items():
        for suite, cell in zip(study.held_out, row, strict=True):
            rpds = suite.column("rpd", suite.choose(re.sub(rf"{parameter}=[\d.]+", f"{parameter}={value}", FOCUS)))
            gaps = rpds - suite.rpd[FOCUS]
            assert cell == f"{fixed(gaps.mean())} ± {fixed(interval(gaps)[1] - gaps.mean())}"
            assert list(stored.loc[suite.name, parameter, value])[1:] == pytest.approx(
                [rpds.mean(), gaps.mean(), *interval(gaps)])


def test_the_ranks_and_their_bars(study):
    for suite, (title, panel) in zip(study.held_out, study.panels("paper-ranks-figure"), strict=True):
        ranks = suite.table("gap").loc[suite.rpd.index, suite.order].rank(axis=1).mean().sort_values(kind="stable")
        shown = [rule for k, rule in enumerate(ranks.index) if k < 10 or rule == FOCUS]
        assert re.findall(r"scriptsize\] \{(.*?)\}", panel) == list(map(fixed, ranks[shown]))
        pairs = itertools.combinations(suite.order, 2)
        tests = holm({frozenset(pair): wilcoxon(suite.differences("rpd", *pair)) for pair in pairs}).to_dict()
        for first, last in re.findall(r"cap=round.*?,(\d+)\) .*?,(\d+)\)", panel):
            joined = itertools.combinations(shown[int(first):int(last) + 1], 2)
            assert not any(tests[frozenset(pair)] < 0.05 for pair in joined)


def test_the_profiles(study):
    panels = dict(study.panels("paper-profiles-figure"))
    for suite, (subject, key, base) in itertools.product(
            study.held_out, (("start cost", "rpd", 100), ("pivots", "pivots", 1))):
        values = (base + suite.table(key)).dropna(how="all")
        ratios = values.div(values.min(axis=1), axis=0).to_numpy()
        curves = re.findall(r"const plot,forget plot\] coordinates \{(.*?)\}", panels[f"{suite.name}: {subject}"])
        drawn = np.array([re.findall(r"\((.*?),(.*?)\)", curve) for curve in curves], float)
        low, high = (100 * (ratios[:, :, None] <= drawn[0, :, 0] * slack).mean(0) for slack in (1 - 1e-5, 1 + 1e-5))
        fits = ((low - 0.01 <= drawn[:, None, :, 1]) & (drawn[:, None, :, 1] <= high + 0.01)).all(2)
        assert fits.any(0).all() and fits.any(1).all()
