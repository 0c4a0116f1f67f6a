import json
import os
from pathlib import Path

import pytest

from gearstudio.cli.main import main

WORK = (Path(__file__).parents[1] / "saved" / "format-1" / "student-work.toml").read_text(encoding="utf-8")


def hand_in(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def test_no_student_is_left_out_and_every_other_file_is_named(tmp_path, capsys):
    works = {"Иванов И.И": "utf-8", "lab 1.2": "cp1251", "work.toml.txt": "utf-16", "group 2/Петров/A.TOML": "utf-8"}
    hand_in(tmp_path, {name: WORK.encode(encoding) for name, encoding in works.items()})
    hand_in(tmp_path, {"cut short": WORK.encode()[:-30], "notes.txt": b"the format is free", "all.zip": b"PK\3\4"})
    hand_in(tmp_path, {"group 2/photo.png": b"\x89PNG\0\xff\xd8", "__MACOSX/._a.toml": b"\0\5"})
    assert main(["grade", str(tmp_path), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert {mark["file"]: (mark["status"], mark["student"]) for mark in printed["marks"]} == {
        "cut short": ("broken", "")
    } | dict.fromkeys(works, ("finished", "Иванова"))
    assert [entry["file"] for entry in printed["passed_over"]] == [
        "__MACOSX",
        "all.zip",
        "group 2/photo.png",
        "notes.txt",
    ]
    main(["grade", str(tmp_path)])
    lines = capsys.readouterr().out.splitlines()
    assert "Passed over (an archive; unpack it first): all.zip." in lines
    assert "Passed over (not a scheme): group 2/photo.png and notes.txt." in lines


@pytest.mark.skipif(os.name != "posix", reason="it makes links and a named pipe")
def test_links_are_followed_once_and_a_pipe_is_not_waited_on(tmp_path, capsys):
    hand_in(tmp_path, {"class/a.toml": WORK.encode(), "late/b.toml": WORK.encode()})
    for name, target in {"again": "class", "late": "late", "up": ""}.items():
        (tmp_path / "class" / name).symlink_to(tmp_path / target)
    os.mkfifo(tmp_path / "class" / "pipe.toml")
    assert main(["grade", str(tmp_path / "class"), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert [mark["file"] for mark in printed["marks"]] == ["a.toml", "late/b.toml"]
    assert [entry["file"] for entry in printed["passed_over"]] == ["again", "pipe.toml", "up"]


def test_a_folder_of_archives_is_refused_with_what_to_do(tmp_path, capsys):
    hand_in(tmp_path, {"all.zip": b"PK"})
    assert main(["grade", str(tmp_path)]) == 2
    assert "no scheme files. Passed over (an archive; unpack it first): all.zip." in capsys.readouterr().err
