from dataclasses import replace
from fractions import Fraction

import docx
import pytest

from gearstudio.analytic.entries import Table, as_text
from gearstudio.analytic.tabular import tabulate
from gearstudio.cli.main import main
from gearstudio.common.notation import number, parse_number
from tests.trains import ANSWERED, EXPECTED, chain, example, path_of, random_train, study_of


def test_a_simple_set_gets_the_table_of_the_textbooks():
    scheme = chain(1)
    entries = tabulate(scheme, scheme.runs[0])
    table = next(entry for entry in entries if isinstance(entry, Table))
    assert [table.header, *table.rows] == [
        ["Link", "H", "1", "2", "3"],
        ["Locked", "y", "y", "y", "y"],
        ["Carrier held", "0", "x", "−(2/3)x", "−(1/4)x"],
        ["Sum", "y", "y + x", "y − (2/3)x", "y − (1/4)x"],
    ]
    lines = list(map(as_text, entries))
    assert "x = 4/5 = 0.8" in lines and "y = 1/5 = 0.2" in lines and lines[-1] == "u_1H = ω_1/ω_H = 5"


def ratio_of(entries):
    last = as_text(entries[-1])
    return parse_number(last.split(" = ")[2].split(" ≈")[0]) if last.startswith("u_") else None


@pytest.mark.parametrize(("name", "case"), ANSWERED)
def test_it_gives_the_known_ratios(name, case):
    study = study_of(name, None if len(EXPECTED[f"{name}.toml"]) == 1 else case)
    expected = EXPECTED[f"{name}.toml"][case].get("ratio")
    if study.tabulation and expected:
        assert ratio_of(study.tabulation) == Fraction(expected)
    else:
        assert not expected or all(c.on in (None, "frame") for c in study.scheme.links)


@pytest.mark.parametrize("seed", range(60))
def test_it_agrees_with_willis_on_random_trains(seed):
    study = study_of(random_train(seed))
    sums = [entry for entry in study.tabulation if isinstance(entry, Table) and len(entry.rows) == 1]
    for table in sums:
        assert table.rows[0][1:] == [number(study.analytic.of[link]) for link in table.header[1:]]
    assert bool(sums) == bool(study.tabulation)


def test_speeds_that_contradict_each_other_get_no_number():
    scheme = chain(1)
    case = replace(scheme.runs[0], speeds=(("1", Fraction(5)), ("H", Fraction(2))))
    assert as_text(tabulate(scheme, case)[-1]) == "These conditions contradict each other."
    assert tabulate(example("fixed-axes"), example("fixed-axes").runs[0]) == []


def test_the_report_has_it_when_asked(tmp_path):
    for flags in ([], ["--tabular"]):
        main(["export", str(path_of("wheel-motor")), str(tmp_path / "r.docx"), *flags])
        assert any("Tabular method" in p.text for p in docx.Document(tmp_path / "r.docx").paragraphs) == bool(flags)
