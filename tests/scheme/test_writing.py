import errno
import os
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from gearstudio.common.errors import InputError
from gearstudio.scheme import edits, stages
from gearstudio.scheme.check import checked
from gearstudio.scheme.reader import load, loads
from gearstudio.scheme.writer import dumps, save
from tests.trains import example, path_of, random_train

EVERY_KEY = load(Path(__file__).parents[1] / "saved" / "format-1" / "every-key.toml")


def test_an_unchanged_file_is_saved_as_it_was():
    assert dumps(EVERY_KEY.scheme, EVERY_KEY.text) == EVERY_KEY.text


def test_new_teeth_change_only_their_own_number():
    assert dumps(edits.change_gear(EVERY_KEY.scheme, "g", teeth=28), EVERY_KEY.text) == EVERY_KEY.text.replace(
        "g = 27", "g = 28"
    )


@pytest.mark.parametrize(
    "change",
    [
        lambda s: edits.rename_link(s, "2", "сателлит"),
        lambda s: edits.rename_gear(s, "a", 'z"1'),
        lambda s: edits.remove_link(s, "cross"),
        lambda s: stages.add_stage(s, stages.STAGES[0], (20, 20, 60), "H", hold=True),
        lambda s: edits.change_case(s, 1, speeds=edits.with_value(s.runs[1].speeds, "1", Fraction(1, 3))),
        lambda s: replace(s, title="", stages=()),
    ],
)
def test_comments_stay_beside_what_they_describe(change):
    scheme = checked(change(EVERY_KEY.scheme))
    text = dumps(scheme, EVERY_KEY.text)
    assert loads(text) == scheme
    assert text.startswith("# Every key") and '"g"], # the sun' in text and "# three planets\n[links." in text


def test_the_comment_of_a_removed_line_is_kept():
    assert "# the sun" in dumps(edits.remove_gear(EVERY_KEY.scheme, "a"), EVERY_KEY.text)


@pytest.mark.parametrize("seed", range(40))
def test_any_train_survives_saving_over_any_file(tmp_path, seed):
    scheme = replace(random_train(seed), title='a "title"\\ with\n\x1b# signs')
    original = [EVERY_KEY.text, load(path_of("eight-speed")).text, dumps(random_train(seed + 1)), ""][seed % 4]
    save(tmp_path / "t.toml", scheme, original)
    assert load(tmp_path / "t.toml").scheme == scheme


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only")])
def test_a_failed_save_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch, code, words):
    path = tmp_path / "t.toml"
    path.write_text("old")

    def fail(_descriptor):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=words):
        save(path, example("wolfrom"))
    assert [p.read_text() for p in tmp_path.iterdir()] == ["old"]
