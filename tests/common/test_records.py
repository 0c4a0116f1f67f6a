from dataclasses import dataclass, field, replace

import pytest

from gearstudio.common.records import record


def behaviour(decorate):
    @decorate
    class Wheel:
        teeth: int
        name: str = "1"
        colour: str = field(default="", compare=False)

    @decorate
    class Ring(Wheel):
        pass

    wheel = Wheel(20)
    others = [Wheel(20, colour="red"), Wheel(21), replace(wheel, name="2"), Ring(20), (20, "1"), None]
    return repr(wheel), [wheel == other for other in others], [other in {wheel} for other in others]


def test_a_record_behaves_as_a_frozen_dataclass():
    assert behaviour(record) == behaviour(dataclass(frozen=True))


def test_a_record_with_a_list_in_it_has_no_hash():
    @record
    class Box:
        wheels: list

    with pytest.raises(TypeError):
        hash(Box([]))
