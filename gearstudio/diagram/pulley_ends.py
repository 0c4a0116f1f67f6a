"""The other end of its shaft for a pulley that is hemmed in, so that its belt finds a way."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from gearstudio.diagram.arrange import arrange
from gearstudio.diagram.arrangement import Arrangement
from gearstudio.diagram.demands import Exit
from gearstudio.diagram.meetings import BELTS
from gearstudio.diagram.parts import Section
from gearstudio.diagram.relays import with_relays
from gearstudio.diagram.train import Train
from gearstudio.diagram.varieties import with_varieties

_MOST_TRIES = 4


def arranged_for_belts(train: Train) -> tuple[Train, Arrangement, Section]:
    """As `arrange` has it, unless that leaves only belts dashed, and other ends do better. It has no relays yet."""
    arrangement, section = arrange(train)
    if not section.apart or any(dash.sign not in BELTS for dash in section.apart):
        return train, arrangement, section
    best, dashed = (train, arrangement, section), _dashed(train, section)
    for other in itertools.islice(_with_other_ends(train, arrangement, dashed), _MOST_TRIES):
        arrangement, section = arrange(other)
        whole = all(dash.sign in BELTS for dash in section.apart) and not section.crossings
        if whole and len(left := _dashed(other, section)) < len(dashed):
            best, dashed = (other, arrangement, section), left
        if not dashed:
            break
    return best


def _dashed(train: Train, section: Section) -> list[int]:
    """The numbers of the bands that not even a relay closes."""
    return [int(belt.other) for belt in with_relays(train.scheme, with_varieties(train.scheme, section)).apart]


def _with_other_ends(train: Train, arrangement: Arrangement, bands: list[int]) -> Iterator[Train]:
    """With one pulley of a band moved, and then with both. An end that the user has chosen stays."""
    for band in bands:
        own = [end for end in train.demands.exits if not end.firm and any(t.name == str(band) for t in end.tails)]
        moves = [{end: replace(end, side=side, firm=True)} for end in own for side in _free_ends(arrangement, end)]
        both = (first | second for first, second in itertools.combinations(moves, 2) if first.keys() != second.keys())
        for moved in (*moves, *both):
            exits = tuple(moved.get(end, end) for end in train.demands.exits)
            yield replace(train, demands=replace(train.demands, exits=exits))


def _free_ends(arrangement: Arrangement, end: Exit) -> list[int]:
    """Of −1 and +1, those by which it does not leave its axis now."""
    families = [family for bay in arrangement for family in bay.families.values()]
    return [
        side
        for side, column in ((-1, 0), (1, -1))
        if all(post.exit != end for family in families for post in family.columns[column].posts)
    ]
