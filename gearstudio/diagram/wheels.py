"""The strokes and symbols of a bay's wheels."""

import cmath
import itertools
import math
from collections.abc import Iterator

from gearstudio.diagram.arrangement import LEFT, RIGHT, Layer, Plane, Post, Role
from gearstudio.diagram.bays import cranked, outer_ring
from gearstudio.diagram.heights import ECCENTRIC, GROUND_STEM, ROLLER
from gearstudio.diagram.kinds import inset_of, sign_of
from gearstudio.diagram.parts import HUG, RIM_GAP, Part, Sign, Stroke, Symbol
from gearstudio.diagram.tracing import Spaced, idle_arm, pin_ends, web_shift
from gearstudio.diagram.train import Train, mate_of
from gearstudio.scheme.cones import cone_angles, shaft_angle
from gearstudio.scheme.model import FRAME

_THROAT = 0.37
"""How deep a worm wheel's rim is hollowed where its worm is drawn from the side."""
_CRANK_ARM = 1.25
"""From the plane of its pinion."""
_Seat = tuple[int, int, Post]
"""A column, the place in it, and the post."""


def wheels_of(spaced: Spaced, axis: str) -> Iterator[Part]:
    seats: dict[str, list[_Seat]] = {}
    for number, column in enumerate(spaced.bay.families[axis].columns):
        for place, post in enumerate(column.posts):
            if post.role in (Role.WHEEL, Role.RING, Role.CUP, Role.DISC):
                seats.setdefault(post.name, []).append((number, place, post))
            if post.role is Role.WHEEL:
                yield from _crank(spaced, axis, (number, place, post))
            elif post.role is Role.MAST_FOOT:
                yield _mast_foot(spaced, axis, (number, place, post))
            elif post.role is Role.GENERATOR:
                yield from _generator(spaced, axis, (number, place, post))
            elif post.role is Role.CONES and not any(other.role is Role.WHEEL for other in column.posts):
                yield from _nest(spaced, axis, (number, place, post))
    for own in seats.values():
        yield from _wheel(spaced, axis, own)


def _crank(spaced: Spaced, axis: str, seat: _Seat) -> Iterator[Part]:
    """From a pinion to the pin of the ring round it, between the pinion and that ring's web."""
    (column, place, post), train, planes = seat, spaced.wishes.train, spaced.bay.planes
    number = spaced.bay.families[axis].columns[column].plane or 0
    if not (ring := cranked(train, planes[number])):
        return
    x, xs = spaced.ruler.planes[number], spaced.ruler.rows[ring].columns
    pins = [xs[c] for (c, _n), pin in spaced.bay.families[ring].posts.items() if pin.link == post.link]
    hub = min(pins, key=lambda at: abs(at - x))
    way = 1 if hub > x else -1
    beyond = (outer_ring(train, plane) for plane in planes[number::way][1:])
    if any(pair and train.axis_of(pair[0]) == ring for pair in beyond):
        return  # a second ring of that link is nearer to the web
    foot, arm, top = (
        spaced.level(axis) + spaced.heights[axis].post[column, place],
        x + way * _CRANK_ARM,
        spaced.level(ring),
    )
    corners = (
        complex(x + web_shift(spaced, post, number), foot),
        complex(arm, foot),
        complex(arm, top),
        complex(hub, top),
    )
    yield from (Stroke(post.link, *ends) for ends in itertools.pairwise(corners))


def _radius(spaced: Spaced, axis: str, key: tuple[str, int, int]) -> float:
    parent = spaced.bay.seats[axis].parent
    return (spaced.heights[parent].radius.get(key) if parent else None) or spaced.heights[axis].radius[key]


def _wheel(spaced: Spaced, axis: str, seats: list[_Seat]) -> Iterator[Part]:
    train, columns, xs = spaced.wishes.train, spaced.bay.families[axis].columns, spaced.ruler.rows[axis].columns
    gear, link, sign = seats[0][2].name, seats[0][2].link, sign_of(train, seats[0][2].name)
    plane = spaced.bay.planes[columns[seats[0][0]].plane or 0]
    lip = _lip(spaced, plane, gear)
    at, joins, meets = complex(xs[seats[0][0]] - lip, spaced.level(axis)), list[complex](), list[complex]()
    dished = train.is_dish(gear)
    inset = inset_of(train, gear)
    flat = sign is Sign.WORM_WHEEL and not all(_is_circle(train, mate_of(c, gear)) for c in train.contacts_of[gear])
    for side in spaced.sides(axis):
        for column, place, post in seats:
            number, x = columns[column].plane or 0, xs[column] - lip - at.real
            rim = complex(x, side * (_radius(spaced, axis, (gear, number, side)) - inset))
            shift, foot = web_shift(spaced, post, number) + lip, side * spaced.heights[axis].post[column, place]
            meets.append(rim)
            if (
                shift
                or len(seats) == 1
                or post.role in (Role.CUP, Role.DISC)
                or spaced.bay.planes[number].layer is Layer.NEST
                or (post.role is Role.RING and _has_stem(spaced, axis, (column, place, post)))
            ):
                rim -= 1j * side * _THROAT if flat else 0j
                joins.append(rim + shift)
                if post.role is Role.DISC:
                    yield from _disc(
                        spaced, spaced.bay.planes[number], number, Stroke(link, at + complex(x, foot), at + rim, gear)
                    )
                else:
                    yield Stroke(link, at + complex(x + shift, foot), at + rim + shift, gear)
            if spaced.bay.planes[number].layer is Layer.RACK and side == spaced.sides(axis)[-1]:
                yield Symbol(Sign.RACK, "", at, (), (rim + 1j * side * RIM_GAP,), spaced.bay.planes[number].name)
    size = -1.0 if train.scheme.gear[gear].worm == "left" else 1.0
    if sign is Sign.BEVEL or dished:
        size = cmath.phase(spaced.wishes.nest(plane).mates[gear]) if plane.layer is Layer.NEST else _cone(train, gear)
    elif sign is Sign.WORM_WHEEL:
        size = 1.3 if flat else max(spaced.wishes.radius(mate_of(train.contacts_of[gear][0], gear)), 0.8) + RIM_GAP
    elif sign is Sign.RING:
        size = sum(
            (n + 1 if _mate_goes_on(spaced, gear, columns[seats[-n][0]].plane or 0, 2 * n - 1) else 0) for n in (0, 1)
        )
    bore = spaced.heights[axis].post[seats[0][:2]]
    yield Symbol(sign, link, at, tuple(joins), tuple(meets), gear, size=size, bore=bore)


def _lip(spaced: Spaced, plane: Plane, gear: str) -> float:
    """From the rim of a bevel planet's mate to its web."""
    if plane.layer is not Layer.NEST:
        return 0.0
    nest = spaced.wishes.nest(plane)
    return nest.webs[gear] - nest.mates[gear].real


def _is_circle(train: Train, worm: str) -> bool:
    return train.ends_shaft(worm) or train.is_lone(train.axis_of(worm))


def _mate_goes_on(spaced: Spaced, ring: str, number: int, way: int) -> bool:
    planes = spaced.bay.planes
    beyond = planes[number + way].wheels if 0 <= number + way < len(planes) else ()
    return any(
        mate_of(contact, ring) in beyond
        for contact in spaced.wishes.train.contacts_of[ring]
        if contact.index in planes[number].meshes
    )


def _has_stem(spaced: Spaced, axis: str, seat: _Seat) -> bool:
    """A wide ring has one wherever something is joined to it."""
    column, place, post = seat
    family = spaced.bay.families[axis]
    return bool(post.fits) or any(post.ports[side] and place in family.joined(column, side) for side in (LEFT, RIGHT))


def _cone(train: Train, gear: str) -> float:
    """The angle of the cone's upper element from the bay's x."""
    contact = train.contacts_of[gear][0]
    angles, own = cone_angles(train.built, contact), int(contact.gears[0].name != gear)
    # A ring's cone goes round its pinion's, and may open wider than a plane.
    angle = shaft_angle(train.built, contact) + angles[1 - own] if contact.gears[own].internal else angles[own]
    return angle if train.apex_side(contact, gear) < 0 else math.pi - angle


def _disc(spaced: Spaced, plane: Plane, number: int, web: Stroke) -> Iterator[Part]:
    """The crank's eccentric stands in a hole of the disc."""
    key = spaced.wishes.train.built.axis_of[plane.name].key
    centre = complex(web.start.real, spaced.level(key))
    if not min(web.start.imag, web.end.imag) < centre.imag < max(web.start.imag, web.end.imag):
        yield web
        return
    columns = spaced.bay.families[key].columns
    places = [
        (c, n) for c, column in enumerate(columns) for n, p in enumerate(column.posts) if p.role is Role.ECCENTRIC
    ]
    hub = next(spaced.heights[key].post[place] for place in places if columns[place[0]].plane == number)
    reach = 1j * (hub + ECCENTRIC - HUG + RIM_GAP) * (1 if web.end.imag > web.start.imag else -1)
    yield Stroke(web.link, web.start, centre - reach, web.wheel)
    yield Stroke(web.link, centre + reach, web.end, web.wheel)
    yield Symbol(Sign.CRANK, plane.name, centre, (1j * hub, -1j * hub), (reach, -reach), other=web.link)


def _mast_foot(spaced: Spaced, axis: str, seat: _Seat) -> Symbol:
    column, place, post = seat
    at, height = complex(spaced.ruler.rows[axis].columns[column], spaced.level(axis)), spaced.heights[axis].post
    points = tuple(dict.fromkeys(complex(0, side * height[column, place] + 0.0) for side in spaced.sides(axis)))
    return Symbol(Sign.RIM, post.link, at, points, points, post.name)


def _generator(spaced: Spaced, axis: str, seat: _Seat) -> Iterator[Part]:
    column, place, post = seat
    at, height = complex(spaced.ruler.rows[axis].columns[column], spaced.level(axis)), spaced.heights[axis].post
    wall = height[column, place + 1]
    top = wall - RIM_GAP - 2 * ROLLER
    for side in spaced.sides(axis):
        yield Stroke(post.link, at + 1j * side * height[column, place], at + 1j * side * top)
    joins, meets = (tuple(1j * side * y for side in spaced.sides(axis)) for y in (top, wall))
    yield Symbol(Sign.GENERATOR, post.link, at, joins, meets, size=ROLLER)


def _nest(spaced: Spaced, axis: str, seat: _Seat) -> Iterator[Part]:
    column, place, post = seat
    train, link, number = spaced.wishes.train, post.link, spaced.bay.families[axis].columns[column].plane or 0
    nest, holder = spaced.wishes.nest(spaced.bay.planes[number]), train.built.axis_of[link].holder
    apex, pin, (first, last) = complex(spaced.ruler.planes[number], spaced.level(axis)), nest.pin, nest.hub
    contacts = [train.built.contacts[mesh] for mesh in spaced.bay.planes[number].meshes]
    sides = (-train.apex_side(contact, contact.gears[contact.links.index(link)].name) for contact in contacts)
    way = next(sides, train.built.axis_of[link].flip)
    hub = 0.0 if holder == FRAME else HUG
    for gear, (distance, radius) in nest.wheels.items():
        rims, centre = (1j * radius, -1j * radius), apex + pin * distance
        yield from (Stroke(link, centre + pin * rim * hub / radius, centre + pin * rim, gear) for rim in rims)
        cone, meets = cmath.phase(complex(way * distance, radius)), list(rims)
        if gear in nest.heels:
            far, larger = nest.heels[gear]
            for side in (1j, -1j):
                yield Stroke(link, apex + pin * (far + side * hub), apex + pin * (far + side * larger), gear)
                meets.append(way * (far - distance) + side * larger)
        yield Symbol(sign_of(train, gear), link, centre, (*meets,), (*meets,), gear, "", cone, way * pin, 1j * pin)
    for rim in nest.mates.values():
        yield Symbol(Sign.CONE, "", apex, (), (0j, rim))
    if holder == FRAME:
        top = max(last + 1.6, (max(corner.imag for corner in nest.corners[2:]) + 1.6) / pin.imag)
        yield Stroke(link, apex + pin * first, apex + pin * (top + 1.3))
        yield Symbol(Sign.BEARING, link, apex + pin * top, (0j,), along=pin, across=1j * pin)
        yield Symbol(nest.mark or Sign.SHAFT_END, link, apex + pin * (top + 1.3), (0j,), along=pin, across=1j * pin)
        return
    sleeve = (1j * HUG, -1j * HUG)
    yield from (Stroke(link, apex + pin * (first + s), apex + pin * (last + s)) for s in sleeve if last > first)
    yield Symbol(Sign.BUSH, link, apex + pin * (first + last) / 2, sleeve, (0j,), link, holder, 0.0, pin, 1j * pin)
    if nest.mark is Sign.GROUND:
        stems = (1j * (HUG + GROUND_STEM), -1j * (HUG + GROUND_STEM))
        for foot, head in zip(sleeve, stems, strict=True):
            yield Stroke(link, apex + pin * (last + foot), apex + pin * (last + head))
        yield Symbol(Sign.GROUND, link, apex + pin * last, stems, along=pin, across=1j * pin)
    elif nest.mark:
        yield Symbol(nest.mark, link, apex + pin * last, sleeve, size=-1.0, along=pin, across=1j * pin)
    yield from _pin(spaced, axis, column, place, holder)


def _pin(spaced: Spaced, axis: str, column: int, place: int, holder: str) -> Iterator[Part]:
    """It is held at its foot, at its head, or at both."""
    family, height, y = spaced.bay.families[axis], spaced.heights[axis].post, 1j * spaced.level(axis)
    number = family.columns[column].plane or 0
    nest = spaced.wishes.nest(spaced.bay.planes[number])
    foot, head = pin_ends(spaced, axis, column)
    at_foot, at_head = (sum(n in family.joined(column, side) for side in (LEFT, RIGHT)) for n in (place - 1, place + 1))
    bushed = bool(family.columns[column].posts[place - 1].fits)
    if bushed:
        at_foot += 2
    base, top = complex(foot.real, height[column, place - 1]), complex(head.real, height[column, place + 1])
    inner = foot if at_foot else spaced.ruler.planes[number] + nest.pin * (nest.hub[0] - 0.9)
    pieces = ([(base, foot)] if at_foot else []) + [(inner, head)] + ([(head, top)] if at_head else [])
    yield from (Stroke(holder, start + y, end + y) for start, end in pieces if abs(end - start) > 1e-6)
    if len(spaced.sides(axis)) == 2 and at_foot and at_head:
        yield from (Stroke(holder, a.conjugate() + y, b.conjugate() + y) for a, b in pieces if abs(b - a) > 1e-6)
    elif len(spaced.sides(axis)) == 2 and at_foot == 1 and base.imag:
        yield idle_arm(spaced, axis, holder, base.conjugate())
