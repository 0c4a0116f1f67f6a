from dataclasses import replace

import pytest

from gearstudio.analytic.speeds import solve_speeds
from gearstudio.diagram.parts import RELAYS, Sign
from gearstudio.scheme.check import checked, find_case
from gearstudio.scheme.drawing import AUTOMATIC, SIGNS
from gearstudio.scheme.model import Case, Scheme
from gearstudio.scheme.reader import loads
from gearstudio.scheme.writer import dumps
from gearstudio.sketch.opening import sketch_of
from gearstudio.sketch.train import train_of
from gearstudio.sketch.understanding import understand
from tests.diagram.test_nests import differential, stepped
from tests.diagram.test_section import KNOWN
from tests.trains import example


def test_a_mark_can_be_any_symbol_of_a_drawing_but_a_relay():
    assert {sign.name.lower() for sign in Sign if sign not in RELAYS} ^ SIGNS.keys() == {"line", "centre_line", "cone"}


@pytest.mark.parametrize(("name", "case"), KNOWN)
def test_a_train_opened_as_a_sketch_and_finished_again_is_unchanged(name, case):
    scheme = example(name)
    run = find_case(scheme, case)
    found = understand(sketch_of(scheme, run))
    assert found.problems == []
    assert checked(train_of(found, scheme, run)) == replace(scheme, stages=(), drawing=AUTOMATIC)
    unfinished = replace(scheme, sketch=found.sketch)
    assert loads(dumps(unfinished)) == unfinished


# Where a worm ends the shaft of a bevel wheel, the drawing does not show which way that shaft points.
@pytest.mark.parametrize("name", sorted({name for name, _case in KNOWN} - {"format-2/worm-closed-differential"}))
def test_the_lines_and_the_teeth_alone_give_the_same_speeds(name):
    scheme = example(name)
    run, links = scheme.runs[0], {}
    marks = sketch_of(scheme, run)
    found = understand(tuple(replace(mark, link="") for mark in marks))
    for body, new in found.links.items():
        links |= {marks[number].link: new for number in body.parts}
    read = checked(train_of(found, Scheme(module=scheme.module), Case()))
    held = tuple(links[link] for link in run.held if links[link] in read.link)
    joined = tuple((links[first], links[second]) for first, second in run.joined)
    given = solve_speeds(scheme, run).of
    drives = tuple((links[link], speed) for link, speed in run.drives.items())
    speeds = solve_speeds(read, Case(held=held, joined=joined, speeds=drives)).of
    crossing = any(mesh.side or mesh.sides for mesh in scheme.meshes)
    for link in (link for link in scheme.link if links[link] in read.link):
        # An axis that crosses the main one may be read as pointing the other way.
        assert speeds[links[link]] in ({given[link], -given[link]} if crossing else {given[link]}), link


@pytest.mark.parametrize(
    "scheme",
    [
        differential(25, 13, 40),
        differential(40, 11, 28),
        stepped(20, 30, 18, 40, "left"),
        stepped(53, 22, 14, 53, "right"),
    ],
)
@pytest.mark.parametrize("output", ["H", "2"])
def test_a_dished_bevel_wheel_is_read_from_its_lines_on_the_side_where_it_meshes(scheme, output):
    run = Case(input="1", output=output, held=("3",))
    scheme = checked(replace(scheme, cases=(run,)))
    found = understand(tuple(replace(mark, link="") for mark in sketch_of(scheme, run)))
    read = checked(train_of(found, Scheme(module=scheme.module), Case()))
    assert found.problems == []
    ratio, given = solve_speeds(read, read.runs[0]).ratio, solve_speeds(scheme, run).ratio
    assert ratio == given or (output == "2" and ratio == -given)  # a pin may be read as pointing the other way
