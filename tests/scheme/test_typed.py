import tomllib
from dataclasses import replace

import pytest

from gearstudio.common.errors import InputError
from gearstudio.scheme.edits import change_gear
from gearstudio.scheme.examples import example_names
from gearstudio.scheme.reader import load, loads
from gearstudio.scheme.typed import mended
from gearstudio.scheme.writer import dumps
from tests.trains import path_of, study_of

VALID = """format = 1
title = "Редуктор «А»"  # it's “mine”
input = "1"
output = "водило"
meshes = [["1", "2"], ["2'", "3"]]

[links."водило"]

[links]
1 = { gears = { 1 = 18 } }
2 = { on = "водило", gears = { 2 = 36, "2'" = 18 } }
3 = { fixed = true, gears = { 3 = { teeth = 72, internal = true } } }

[[cases]]
speeds = { 1 = -14.5 }
"""


def quoted(left, right):
    parts = VALID.split('"')
    return "".join(part + (left, right)[place % 2] for place, part in enumerate(parts[:-1])) + parts[-1]


TYPED = {
    "bare keys": VALID.replace('"2\'" =', "2' =").replace('links."водило"', "links.водило"),
    "bare names": VALID.replace('"водило"', "водило").replace('"2\'"', "2'"),
    "no-break spaces": VALID.replace(" = ", "\u00a0=\u202f").replace("\n1 =", "\n\u200b1 ="),
    "minus sign": VALID.replace("-14.5", "−14.5"),
    "other primes": VALID.replace('["2\'"', '["2′"'),
    "word processor": quoted("“", "”").replace("[“2'", "[“2’"),
} | {left + right: quoted(left, right) for left, right in ("“”", "«»", "„“", "””", "‘’", '"”', '“"')}


@pytest.mark.parametrize("text", TYPED.values(), ids=TYPED)
def test_a_file_typed_by_hand_is_the_same_train_and_is_saved_as_valid_toml_with_its_comments(tmp_path, text):
    (tmp_path / "t.toml").write_text(text, encoding="utf-8")
    document = load(tmp_path / "t.toml")
    assert document.scheme == loads(VALID) and study_of(document.scheme).analytic.ratio == 9
    saved = dumps(change_gear(document.scheme, "1", teeth=19), document.text)
    assert tomllib.loads(saved)["links"]["1"]["gears"]["1"] == 19 and "# it's “mine”" in saved.splitlines()[1]


@pytest.mark.parametrize("name", example_names())
def test_mending_leaves_a_valid_file_as_it_is(name):
    text = path_of(name).read_text(encoding="utf-8")
    assert mended(text) == text


def test_a_link_may_be_mentioned_with_any_prime():
    text = VALID.replace('links."водило"', 'links."H′"').replace('on = "водило"', 'on = "H’"').replace("водило", "H'")
    scheme = loads(text)
    assert (scheme.output, scheme.link["2"].on) == ("H′", "H′")
    with pytest.raises(InputError, match="named twice"):
        loads(text.replace("1 = -14.5", '"H′" = 1, "H’" = 2'))


def test_two_wheels_that_differ_by_their_primes_stay_two_and_get_a_warning(tmp_path):
    text = VALID.replace("2 = 36", '"2′" = 36').replace('["1", "2"]', '["1", "2′"]')
    (tmp_path / "t.toml").write_text(text, encoding="utf-8")
    document = load(tmp_path / "t.toml")
    assert study_of(replace(document.scheme, cases=())).analytic.ratio == 9
    assert document.warnings[0].startswith("2′ and 2' differ only in how they are typed")
    with pytest.raises(InputError, match="“2’” could mean any of 2′ and 2'"):
        loads(text.replace('["1", "2′"]', '["1", "2’"]'))
