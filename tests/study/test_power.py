from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from gearstudio.study.forces import pin_forces, tooth_forces
from gearstudio.study.load_notes import balances
from gearstudio.study.notes import notes
from gearstudio.study.power import circulations, flows
from tests.analytic.test_statics import lossy
from tests.trains import example, study_of


def test_the_teaching_model_circulates_twenty_times_its_input():
    study = study_of("closed-differential")
    (loop,) = circulations(study, flows(study))
    assert (set(loop.links), loop.share, loop.heaviest) == ({"1", "2", "3", "4"}, pytest.approx(20), pytest.approx(21))
    assert "circulating-power" in [note.code for note in notes(study)]


@pytest.mark.parametrize("name", ["wheel-motor", "double-planet", "wolfrom", "ravigneaux", "axle-differential"])
def test_split_power_is_not_taken_for_circulating_power(name):
    study = study_of(name)
    assert flows(study) and circulations(study, flows(study)) == []


@pytest.mark.parametrize("seed", range(40))
def test_the_power_that_enters_each_link_leaves_it(seed):
    study = study_of(lossy(seed))
    found = flows(study)
    kept = Counter({link: float(p / study.loads.power_in) for link, p in study.loads.powers.items() if p})
    for flow in found:
        kept[flow.source] -= flow.sent
        kept[flow.target] += flow.received
    assert max(map(abs, kept.values()), default=0) <= 1e-9 * max((abs(flow.sent) for flow in found), default=1)


def test_each_planet_takes_its_share_and_its_pin_twice_that():
    study = study_of("power-split")
    forces, each = tooth_forces(study), 25 / (4 * 0.024 * 30 / 53 * 55 / 24)
    assert [abs(force.on_first) for force in forces] == pytest.approx([each, 65 / (4 * 0.078)])
    assert abs(pin_forces(study, forces)["planet"]) == pytest.approx(90 / (4 * 0.055))
    study = study_of("simple-planetary", "carrier held")
    count, forces = study.scheme.link["g"].count, tooth_forces(study)
    assert abs(pin_forces(study, forces)["g"]) == pytest.approx(2 * abs(forces[0].on_first)) == 2 / (count * 0.032)


def test_the_pins_of_meshing_planets_carry_the_carriers_torque():
    study = study_of("double-planet")
    centre, pins = study.layout.placement.centre, pin_forces(study, tooth_forces(study))
    moment = sum(study.scheme.link[n].count * (centre[f"link:{n}"] * f.conjugate()).imag for n, f in pins.items())
    assert moment / 1000 == pytest.approx(1.8)


def test_the_balances_show_the_fixed_axes_and_the_losses():
    assert balances(study_of("closed-differential"))[1].endswith("1 + 80 − 81 = 0.")
    lines = balances(study_of(replace(example("two-sets"), efficiency=Fraction(9, 10))))
    assert "the losses: 1 − " in lines[2] and lines[2].endswith("= 0.")


def test_with_losses_the_pins_of_a_free_carrier_still_carry_no_torque():
    study = study_of("wolfrom")
    forces = tooth_forces(study)
    assert abs(pin_forces(study, forces)["g"]) < 1e-9 * abs(forces[0].on_first)


def test_a_tie_as_lossy_as_a_self_locking_worm_gets_a_warning():
    scheme = example("distributor")
    scheme = replace(scheme, ties=(replace(scheme.ties[0], efficiency=Fraction(2, 5)),))
    assert "tie-efficiency" in [note.code for note in notes(study_of(scheme))]
