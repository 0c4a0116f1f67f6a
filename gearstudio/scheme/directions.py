"""Directions in the drawing: x to the right, y up, z towards the reader."""

import math
from fractions import Fraction

Vector = tuple[float, float, float]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
DIRECTIONS = {"right": X, "up": Y, "across": Z}
SIDES: dict[str, tuple[int, Vector]] = {
    "left": (-1, X),
    "right": (1, X),
    "above": (1, Y),
    "below": (-1, Y),
    "front": (1, Z),
    "behind": (-1, Z),
}
"""Each word as a sign and a coordinate axis."""
CLOSE = 1e-9


def dot(first: Vector, second: Vector) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def times(vector: Vector, factor: float) -> Vector:
    return vector[0] * factor, vector[1] * factor, vector[2] * factor


def angle_between(first: Vector, second: Vector) -> float:
    return math.atan2(math.hypot(*cross(first, second)), dot(first, second))


def alignment(first: Vector, second: Vector) -> int:
    """+1 for the same direction, −1 for the opposite one, 0 for any other."""
    if first == second:
        return 1
    return 0 if math.hypot(*cross(first, second)) > CLOSE else 1 if dot(first, second) > 0 else -1


def vector_of(direction: str | Fraction) -> Vector:
    return DIRECTIONS[direction] if isinstance(direction, str) else leaning(X, math.radians(direction % 360))


def toward(side: str) -> Vector:
    sign, axis = SIDES[side]
    return times(axis, sign)


def sides_along(direction: Vector) -> list[str]:
    """The words that can name a place on an axis, the most natural first and the negative one before the positive."""
    words = [word for word, (_sign, axis) in SIDES.items() if abs(dot(axis, direction)) > CLOSE]
    return sorted(words, key=lambda word: (-round(abs(dot(SIDES[word][1], direction)), 9), SIDES[word][0]))


def leaning(base: Vector, angle: float) -> Vector:
    """Turned from the base by this angle, towards whichever square direction points more up or to the right."""
    square = Y if alignment(base, Z) else (-base[1], base[0], 0.0)
    square = times(square, -1 if square[0] + square[1] < -CLOSE else 1)
    x, y, z = (round(b * math.cos(angle) + s * math.sin(angle), 15) + 0.0 for b, s in zip(base, square, strict=True))
    return x, y, z
