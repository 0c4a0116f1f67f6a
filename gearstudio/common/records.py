"""Immutable data that is cheap to define and to make."""

from dataclasses import dataclass, field, fields
from enum import Enum
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type[Any])


class Tag(Enum):
    """An enumeration whose members are looked up often. Python hashes those of its own in slow code, by their names."""

    __hash__ = object.__hash__


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    """A dataclass that compares, hashes and prints as a frozen one does. Only the type checker forbids changing it.

    `dataclass(frozen=True)` compiles six methods for each class, which would be a third of the program's own start.
    This compiles one. The train itself, in `scheme`, is handed to other programs and is truly frozen.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` works out a signature to put there
    dataclass(repr=False, eq=False)(cls)
    compared = attrgetter("__class__", *(each.name for each in fields(cls) if each.compare))

    def equal(self: Any, other: Any) -> Any:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    def hashed(self: Any) -> int:
        return hash(compared(self))

    for name, method in (("__eq__", equal), ("__hash__", hashed), ("__repr__", _printed)):
        setattr(cls, name, method)
    return cls


def _printed(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"
