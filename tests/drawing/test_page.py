import itertools
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from gearstudio.cli.main import main
from gearstudio.common.errors import InputError
from gearstudio.common.habits import Habits, set_habits
from gearstudio.common.language import set_language
from gearstudio.drawing.kit.clipping import is_within
from gearstudio.drawing.kit.primitives import Circle, Label, Line, Role, bounds, box_of
from gearstudio.drawing.loads.gearbox import diagram_figure
from gearstudio.drawing.page.paper import Paper, sheet_on_paper
from gearstudio.drawing.page.scales import Typed
from gearstudio.drawing.page.screen import Screen, check_scales, sheet_for_screen, type_size
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.drawing.page.tables import Tables, draw_tables
from gearstudio.drawing.page.title_block import Signatures
from gearstudio.export.contents import Contents
from gearstudio.export.report import report
from gearstudio.scheme.examples import example_names, load_example
from gearstudio.scheme.model import RADIANS
from gearstudio.study.readings import Readings, Segment
from tests.diagram.test_section import TRAINS
from tests.drawing.test_sheet import collisions, labels, struck_through
from tests.trains import EXPECTED, TEXTBOOK, example, path_of, random_train, study_of

KNOWN = [*example_names(), *TEXTBOOK, *(file.removesuffix(".toml") for file in EXPECTED if "/" in file)]


def words(figure):
    return [label.plain for label in labels(figure)]


@pytest.mark.parametrize("name", KNOWN)
def test_an_a3_sheet_is_legible_and_can_be_measured(name):
    study = study_of(name)
    page = sheet_on_paper(study, Paper())
    assert min(label.size for label in labels(page)) * page.mm >= 3.5 - 1e-9
    assert collisions(page) == [] and struck_through(page) == []
    factors = [found[1] for line in words(page) if (found := re.match(r"μ. = ([\d.]+)", line))]
    assert len(factors) >= 3 and all(len(factor.replace(".", "").strip("0")) <= 2 for factor in factors)
    lines = [part for part in page.primitives if isinstance(part, Line)]
    for link in (study.case.input, study.case.output) if study.ratio.exact else ():
        shown = [line for line in lines if line.link == link and (line.role is Role.RAY or line.tag == "gauge")]
        assert max(abs((line.points[1] - line.points[0]).real) for line in shown) * page.mm >= 10 - 1e-6


@pytest.mark.parametrize("language", ["en", "ru"])
def test_no_label_touches_another_or_the_scheme_in_a_random_train(language):
    set_language(language)
    tip_among_the_scales = 841
    for seed in (tip_among_the_scales, *range(TRAINS // 2 if TRAINS < 100 else TRAINS)):
        figure = Sheet(study_of(random_train(seed))).figure()
        assert collisions(figure) == [] and struck_through(figure, (Role.PART, Role.SUPPORT)) == [], seed


def test_a_short_segment_is_shown_again_magnified_and_its_length_is_true():
    sheet = Sheet(study := study_of("closed-differential"))
    moving = sheet.moving(sheet.study.construction)
    (gauge,) = (part for part in moving.primitives if getattr(part, "tag", "") == "gauge")
    factor = next(int(found[1]) for line in words(moving) if (found := re.match(r"⟨ωH⟩ × (\d+)", line)))
    length = abs(gauge.points[1] - gauge.points[0]) * sheet.mm / factor
    assert length * sheet.factors(sheet.study.construction, sheet.pole_distance(moving.pole)).angular == pytest.approx(
        1 / 80
    )
    assert study.ratio.exact == -80


def test_a_fast_worm_is_shown_reduced_and_no_ray_that_is_measured_lies_flat():
    figure = Sheet(study_of("format-2/worm-hoist")).figure()
    assert any(re.match(r"⟨ω1⟩ : \d+ = ", line) for line in words(figure))
    rays = [p.points[1] - p.points[0] for p in figure.primitives if p.role is Role.RAY and p.link in ("2", "4", "H")]
    assert rays and all(abs(ray.real) < 3 * abs(ray.imag) for ray in rays if ray.imag)


def test_the_sets_of_a_gearbox_get_a_picture_each_at_their_true_heights():
    sheet = Sheet(study_of("eight-speed", "1"))
    assert [panel.stage for panel in sheet.stations.panels] == ["in", "C3", "out"]  # the first set stands still
    spots = {spot.point: spot.at for spot in sheet.stations.spots}
    for panel, origin, radii in zip(
        sheet.stations.panels, sheet.stations.origins, ((48, 96), (69, 111), (23, 85)), strict=True
    ):
        heights = sorted(abs((spots[name] - origin).imag) / sheet.k for name in panel.points[1:4])
        assert heights == pytest.approx([0.75 * radii[0], 0.375 * sum(radii), 0.75 * radii[1]])
    assert len(Sheet(study_of("two-sets")).stations.panels) == 1


def test_wheels_that_carry_nothing_in_a_gear_are_faint():
    def faint(case):
        still = Sheet(study_of("simpson", case)).pictures_still
        return {part.link for part in still if isinstance(part, Circle) and part.role is Role.GUIDE}

    first, second = (case.name for case in example("simpson").runs[:2])
    assert faint(first) == set() and "P2" in faint(second)


def test_typed_scale_factors_are_kept_and_absurd_ones_refused():
    study = study_of("simple-planetary")
    sheet = Sheet(study, Typed(0.5, 0.003, 0.07))
    assert {"μl = 0.002 m/mm", "μv = 0.003 (m/s)/mm", "μω = 0.07 (rad/s)/mm"} <= set(words(sheet.figure()))
    vector = sheet.study.construction.picture.vectors["C"] * sheet.k * sheet.mm
    assert vector * 0.003 == pytest.approx(18 * math.pi / 30 * 0.052)
    for typed in (Typed(velocity=1e-9), Typed(angular=0.0), Typed(angular=-1.0)):
        with pytest.raises(InputError, match="give one from"):
            check_scales(study, typed)


@pytest.mark.parametrize("room", [790 + 540j, 500 + 800j])
def test_the_views_follow_the_shape_of_the_window(room):
    sheet = sheet_for_screen(study_of("closed-differential"), Typed(), Screen(room))
    size = (sheet.box[1] - sheet.box[0]) * type_size(sheet, room) / 4.8
    assert len({cell.row for _view, cell in sheet.views}) == 1 + (room.imag > room.real)
    assert size.real * size.imag > 0.5 * room.real * room.imag


@pytest.mark.parametrize("name", ["simpson", "distributor", "textbook/hoist", "drawing/multiplier"])
def test_a_wide_train_has_the_angular_picture_in_a_low_row_under_it(name):
    room = 870 + 620j  # the canvas at 1366 × 768
    sheet = sheet_for_screen(study_of(name), Typed(), Screen(room))
    assert sheet.page.height * type_size(sheet, room) / 4.8 > 0.4 * room.imag and type_size(sheet, room) >= 11.9
    labels = [box_of(part) for part in sheet.figure().primitives if isinstance(part, Label)]
    for (low, high), (other_low, other_high) in itertools.combinations(labels, 2):
        apart = max(
            low.real - other_high.real,
            other_low.real - high.real,
            low.imag - other_high.imag,
            other_low.imag - high.imag,
        )
        assert apart > -0.3


def test_the_frame_has_its_marginal_boxes_and_the_designation_upside_down():
    page = sheet_on_paper(study_of("two-suns"), Paper("A4", frame=Signatures("TMM 01")))
    assert page.box[1] * page.mm == pytest.approx(210 + 297j)
    turned = {label.plain: label.turn for label in labels(page) if label.turn != 1}
    assert turned["TMM 01"] == -1 and turned["Orig. inv. no."] == 1j
    boxes = [bounds([part]) for part in page.primitives if part.role is Role.FRAME and part.closed]
    margin = sorted({round(y.imag * page.mm) for box in boxes if box[0].real * page.mm < 19 for y in box})
    assert [b - a for a, b in itertools.pairwise(margin)] == [25, 35, 25, 25, 35]


def test_a_departments_letters_are_used_and_n_only_for_rpm():
    set_habits(Habits("i", "n", "h"))
    scheme = load_example("closed-differential")
    shown = words(Sheet(study_of(scheme)).figure())
    assert "i1h = ⟨n1⟩ / ⟨nh⟩ = −80" in shown and any(line.startswith("μn = ") for line in shown)
    assert "ω" not in "".join(shown) + str(study_of(scheme).derivation)
    in_radians = study_of(replace(scheme, speed_unit=RADIANS))
    assert "i1h = ⟨ω1⟩ / ⟨ωh⟩ = −80" in words(Sheet(in_radians).figure()) and "ω" in str(in_radians.derivation)


def test_drafting_lettering_is_measured_in_its_own_font_and_embedded(tmp_path):
    assert main(["export", str(path_of("wolfrom")), str(tmp_path / "s.svg"), "--drafting"]) == 0
    assert "@font-face {font-family: osifont" in (tmp_path / "s.svg").read_text(encoding="utf-8")
    usual = bounds(labels(Sheet(study_of("wolfrom")).figure())[-1:])
    set_habits(Habits(drafting=True))
    figure = Sheet(study_of("wolfrom")).figure()
    own = bounds(labels(figure)[-1:])
    assert (own[1] - own[0]).real > 1.05 * (usual[1] - usual[0]).real and collisions(figure) == []


def test_the_svg_has_a_group_for_each_view_and_names_links_and_bearings(tmp_path):
    assert main(["export", str(path_of("format-2/worm-hoist")), str(tmp_path / "s.svg")]) == 0
    groups = {group.get("id"): group for group in ElementTree.parse(tmp_path / "s.svg").findall("{*}g")}
    assert groups.keys() == {"page", "scheme", "linear", "angular", "triangle"}
    assert {node.get("data-link") for node in groups["scheme"]} == {None, "1", "2", "4", "5", "H"}
    assert {node.get("data-link") for node in groups["scheme"] if node.get("data-role") == "bearing"} == {*"124H"}
    assert all(node.get("data-link") is None for node in groups["page"])


def test_the_diagram_lights_what_is_engaged_and_shows_the_way_of_the_power():
    def lit_and_loaded(gear):
        figure = diagram_figure(study_of("format-2/six-speed", gear))
        assert collisions(figure) == []
        names = [label for label in labels(figure) if label.role is Role.NAME and label.plain in "ABCDE"]
        packs = [sum(part.points) / len(part.points) for part in figure.primitives if part.role is Role.LIT]
        bands = [bounds([part], -0.1) for part in figure.primitives if part.role in (Role.FLOW, Role.LOOP)]
        strokes = [part for part in figure.primitives if part.role is Role.PART and len(part.points) == 2]
        loaded = {
            stroke.link
            for stroke, (low, high) in itertools.product(strokes, bands)
            if abs(sum(stroke.points) - low - high) < 0.1
        }
        return {min(names, key=lambda name: abs(name.at - pack)).plain for pack in packs}, loaded

    # In first gear the small sun drives and the large one idles; in reverse it is the other way round.
    (first, forward), (reverse, back) = lit_and_loaded("1"), lit_and_loaded("R")
    assert (first, reverse) == ({"A", "D"}, {"B", "D"})
    assert "s2" in forward - back and "s3" in back - forward


@pytest.mark.parametrize("figure", ["scheme", "diagram", "power", "forces", "lever", "structure"])
def test_each_figure_is_exported_by_its_name(tmp_path, figure):
    assert main(["export", str(path_of("simpson")), str(tmp_path / "f.svg"), "--figure", figure]) == 0
    shown = {node.text for node in ElementTree.parse(tmp_path / "f.svg").findall(".//{*}text")}
    assert ("Shift table" in shown) == (figure == "diagram") and "c) angular velocities" not in shown and shown


def test_the_report_tells_of_all_the_rays_in_one_sentence_and_says_that_the_methods_agree():
    blocks = report(study_of("wheel-motor"), Contents(frozenset({"graphical"}), readings="exact"))
    assert sum("parallel to the line" in getattr(block, "text", "") for block in blocks) == 1
    table = next(block for block in blocks if "Difference" in getattr(block, "header", ()))
    assert {row[-1] for row in table.rows} == {"they agree"}


@pytest.mark.parametrize("name", KNOWN)
@pytest.mark.parametrize("tables", [True, False])
def test_a_framed_a3_has_its_linear_picture_by_the_scheme_and_the_comparison_unless_it_is_turned_off(name, tables):
    page = sheet_on_paper(study_of(name), Paper(frame=Signatures(), tables=tables))
    assert ("comparison" in dict(page.views)) == tables
    scheme, linear = (
        bounds([part for part in page.primitives if part.role in roles and is_within(bounds([part])[0], box)])
        for view, roles in (("scheme", (Role.PART, Role.SUPPORT, Role.SOLID)), ("linear", set(Role) - {Role.GUIDE}))
        for box in [next(box for own, box in page.views if own == view)]
    )
    across, down = linear[0].real - scheme[1].real, scheme[0].imag - linear[1].imag
    assert max(across, down - 25 / page.mm) * page.mm <= 30  # a scheme's caption takes 25 mm under it


@pytest.mark.parametrize("name", KNOWN)
def test_in_each_linear_picture_the_longest_vector_is_a_third_of_the_radius(name):
    sheet = Sheet(study_of(name))
    figure, points = sheet.figure(), sheet.study.layout.points
    pictures = [box for view, box in figure.views if view == "linear"]
    assert pictures
    for panel, box in zip(sheet.stations.panels, pictures, strict=True):
        shafts = [part.points for part in figure.primitives if part.role is Role.VECTOR and isinstance(part, Line)]
        longest = max(abs(ends[-1] - ends[0]) for ends in shafts if is_within(ends[0], box)) / sheet.k
        heights = [points[name].height for name in panel.points]
        assert longest >= 0.3 * (max(heights) - min(heights)) / 2


@pytest.mark.parametrize("name", ["two-sets", "wolfrom"])
def test_spare_height_on_paper_does_not_part_a_caption_from_its_view(name):
    page = sheet_on_paper(study_of(name), Paper(frame=Signatures()))
    caption = next(label for label in labels(page) if label.plain == "a) kinematic scheme")
    foot = bounds([part for part in page.primitives if part.role is Role.PART])[0].imag
    assert 0 < (foot - caption.at.imag) * page.mm < 25


def test_the_picture_of_the_input_stands_next_to_the_scheme():
    sheet = Sheet(study_of("bevel-reducer"))
    assert [panel.gain > 1 for panel in sheet.stations.panels] == [False, True]
    assert "1" in sheet.stations.panels[0].wheels


def test_a_bevel_planet_that_does_not_spin_has_its_one_vector_named_as_a_speed():
    def named(name):
        figure = Sheet(study_of(name)).figure()
        return {label.plain for label in labels(figure) if is_within(label.at, dict(figure.views)["triangle"])}

    assert named("two-drum-conveyor") & {"ωg", "σg"} == {"ωg"}
    assert {"ωg", "σg"} <= named("crane-travel")


def test_the_short_comparison_has_every_shaft_that_turns():
    drawn = draw_tables(study_of("distributor"), Tables.SHORT)["comparison"]
    assert {"ω (motor)", "ω (B1)", "ω (B2)"} <= {part.plain for part in drawn if isinstance(part, Label)}


def test_the_comparison_says_why_a_speed_is_not_measured():
    study = study_of("simple-planetary")
    segments = {link: Segment(2.0 if link == "g" else 40.0) for link in study.scheme.link}
    drawn = draw_tables(study, Tables.FULL, Readings(study, segments))["comparison"]
    cells = [part for part in drawn if isinstance(part, Label)]
    (unread,) = (cell for cell in cells if cell.plain == "too short")
    assert "ω (g)" in [cell.plain for cell in cells if cell.at.imag == unread.at.imag]


@pytest.mark.parametrize(("language", "letters"), [("en", "abc"), ("ru", "абв")])
def test_views_are_lettered_without_a_gap_where_there_is_no_linear_picture(language, letters):
    set_language(language)
    shown = words(sheet_on_paper(study_of(random_train(216)), Paper()))  # only a link without wheels turns
    assert "".join(sorted(line[0] for line in shown if line[1:3] == ") ")) == letters
