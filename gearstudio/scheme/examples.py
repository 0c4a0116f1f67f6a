"""The trains that come with the program."""

import json
from dataclasses import replace

from gearstudio.common.habits import habits
from gearstudio.common.language import language
from gearstudio.common.resources import RESOURCES
from gearstudio.scheme.edits import rename_gear, rename_link, with_carrier_letter
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.reader import load

_FOLDER = RESOURCES / "examples"


def example_names() -> list[str]:
    """In the gallery's order. The window opens on the first."""
    return (_FOLDER / "order.txt").read_text(encoding="utf-8").split()


def load_example(name: str) -> Scheme:
    """With its title and those of its names that are words in the current language."""
    scheme = load(_FOLDER / f"{name}.toml").scheme
    glossary = RESOURCES / "locale" / language() / "examples.json"
    words: dict[str, str] = json.loads(glossary.read_text(encoding="utf-8")) if glossary.exists() else {}
    for gear in [gear for gear in scheme.gear if gear in words]:
        scheme = rename_gear(scheme, gear, words[gear])
    for link in [link for link in scheme.link if link in words]:
        scheme = rename_link(scheme, link, words[link])
    scheme = with_carrier_letter(scheme, letter) if (letter := habits().carrier) else scheme
    cases = tuple(replace(case, name=words.get(case.name, case.name)) for case in scheme.cases)
    linear = tuple(replace(end, name=words.get(end.name, end.name)) for end in scheme.linear)
    return replace(scheme, title=words.get(scheme.title, scheme.title), cases=cases, linear=linear)
