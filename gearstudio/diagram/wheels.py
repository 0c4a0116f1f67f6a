"""The wires and marks of the wheels of one family: central wheels, planets and idlers, and bevel wheels."""

from gearstudio.diagram.assembly import Ruler
from gearstudio.diagram.family import Role, Seat, Train
from gearstudio.diagram.parts import Mark, Section, Symbol
from gearstudio.diagram.planes import Plane, Wheel
from gearstudio.diagram.routing import Item
from gearstudio.diagram.shafts import CLEARANCE
from gearstudio.diagram.spacing import Spaced
from gearstudio.scheme.model import FRAME

_BACKLASH = 0.11
"""Steps by which each wheel stops short of the pitch point, so that both rims show."""


class Wheels:
    def __init__(self, train: Train, order: list[Plane], ruler: Ruler, section: Section) -> None:
        self.train, self.ruler, self.section, self.step = train, ruler, section, train.step
        self.order, self.x = order, dict(zip(order, ruler.middle, strict=True))

    def central(self, spaced: Spaced) -> None:
        centre = self.train.height[spaced.family.key]
        for item, radius in spaced.radius.items():
            if seat := spaced.seat(item):
                plane = self.order[spaced.family.first + item.column - 1]
                if seat.wheel:
                    self._wheel(seat.wheel, self.x[plane], radius)
                elif seat.role is Role.MATE:
                    self._mate(seat, item, plane, centre, radius)
                elif seat.role is Role.CROSS_PIN:
                    for side in seat.sides:
                        self._bevel_link(seat, plane, centre, radius, side)

    def _wheel(self, wheel: Wheel, x: float, root: float) -> None:
        """From the hub out to the teeth, or from the drum in to them."""
        for side in (1, -1):
            short = min(_BACKLASH * self.step, 0.3 * wheel.radii[side])
            teeth = complex(x, wheel.rim(side) + side * (short if wheel.internal else -short))
            start = teeth + 0.06j * side * self.step if wheel.internal else teeth
            self.section.wire(wheel.link, start, complex(x, wheel.centre + side * root), wheel.gear)
            symbol = Symbol.RING_TEETH if wheel.internal else Symbol.TEETH
            self.section.marks.append(Mark(symbol, wheel.link, teeth, side * 1j, wheel.gear))

    def planet(self, key: str) -> None:
        """A planet or an idler on its pin, or a countershaft."""
        train, step = self.train, self.step
        axis, centre = train.built.axes[key], train.height[key]
        link, planes = axis.links[0], sorted(train.planes_of[key], key=self.x.__getitem__)
        own = [(plane, wheel) for plane in planes for wheel in plane.wheels if wheel.axis == key]
        bush = 0.0 if train.is_shaft(key) else min([CLEARANCE * step] + [0.4 * wheel.radius for _plane, wheel in own])
        web = next((self.x[plane] for plane in planes if plane.web == link), None)
        for plane, wheel in own:
            self._wheel(wheel, self.x[plane], train.ring_reach(link) if wheel.internal else bush)
        hubs = [self.x[plane] for plane in planes if not any(w.axis == key and w.internal for w in plane.wheels)]
        for side in (1, -1):
            if web is not None:
                rim = centre + side * train.ring_reach(link)
                self.section.wire(link, complex(web, centre + side * bush), complex(web, rim))
                for plane in (plane for plane, wheel in own if wheel.internal):
                    self.section.wire(link, complex(self.x[plane], rim), complex(web, rim))
            if bush:
                level = centre + side * bush
                self.section.wire(link, complex(hubs[0] - 0.5 * step, level), complex(hubs[-1] + 0.5 * step, level))
        if bush:
            self.section.wire(
                axis.holder, complex(hubs[0] - 0.8 * step, centre), complex(hubs[-1] + 0.8 * step, centre)
            )
        if link in train.demands.grounded + train.demands.brakes:
            at = complex(hubs[-1] + 0.5 * step, centre + bush)
            self.section.wire(link, complex(hubs[-1], at.imag), at)
            self.section.wire(link, at, at + 0.7j * step)
            self.section.marks.append(
                Mark(Symbol.GROUND if link in train.demands.grounded else Symbol.BRAKE, link, at + 0.7j * step, 1j)
            )

    def _mate(self, seat: Seat, item: Item, plane: Plane, centre: float, root: float) -> None:
        assert seat.cone is not None
        cone, half = seat.cone, self.ruler.half_width[self.order.index(plane)]
        gear, toward = cone.contact.gears[0].name, 1 if cone.along > 0 else -1
        for side in (1, -1):
            element = complex(cone.along, side * cone.across)
            teeth = complex(self.x[plane], centre) + element + self._off(element, toward)
            level = centre + side * root
            self.section.wire(seat.net, teeth, complex(teeth.real, level), gear)
            ends = [self.x[plane] + sign * half for sign, used in ((-1, item.left), (1, item.right)) if used]
            self.section.wire(seat.net, complex(min(*ends, teeth.real), level), complex(max(*ends, teeth.real), level))
            self.section.marks.append(Mark(Symbol.BEVEL_TEETH, seat.net, teeth, element / abs(element), gear))

    def _off(self, element: complex, toward: int) -> complex:
        """A backlash square to the cone element, towards the mate."""
        normal = 1j * element / abs(element)
        return _BACKLASH * self.step * (normal if normal.real * toward > 0 else -normal)

    def _bevel_link(self, seat: Seat, plane: Plane, centre: float, root: float, side: int) -> None:
        link, step = self.train.scheme.link[plane.bevel or ""], self.step
        apex, carried = complex(self.x[plane], centre), seat.net != FRAME
        rims = {(cone.contact.gears[1].name, abs(cone.along), cone.across): None for cone in plane.cones}
        idle = [gear for gear in link.gears if all(gear.name != rim[0] for rim in rims)]
        rims |= {
            (g.name, float(self.train.scheme.module) * g.teeth / 2, seat.radius - n * step): None
            for n, g in enumerate(idle)
        }
        bush, levels = CLEARANCE * step * carried, []
        for gear, radius, across in rims:
            for toward in (1, -1):
                element = complex(toward * radius, side * across)
                teeth = apex + element - self._off(element, toward)
                self.section.wire(link.name, teeth, complex(apex.real + toward * bush, teeth.imag), gear)
                self.section.marks.append(Mark(Symbol.BEVEL_TEETH, link.name, teeth, element / abs(element), gear))
                levels.append(abs(teeth.imag - centre))
        low, high = min(levels, default=seat.radius), max(levels, default=seat.radius)
        if carried:
            self.section.wire(seat.net, apex + 1j * side * (low - 0.8 * step), apex + 1j * side * root)
            for toward in (1, -1):
                start = apex + toward * bush
                self.section.wire(
                    link.name, start + 1j * side * (low - 0.5 * step), start + 1j * side * (high + 0.5 * step)
                )
        else:
            end = apex + 1j * side * (high + 4 * step)
            self.section.wire(link.name, apex + 1j * side * low, end)
            self.section.marks.append(Mark(Symbol.BEARING, link.name, end - 1.8j * side * step, 1j))
            self.section.marks.append(Mark(Symbol.END, link.name, end, side * 1j))
