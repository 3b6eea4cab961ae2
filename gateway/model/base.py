"""What every model shares: it is frozen, its repr is short, and its errors do not quote the input."""

from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict

_put = object.__setattr__


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True, defer_build=True)

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        return ((name, value) for name, value in super().__repr_args__() if value not in (None, (), {}))

    def __hash__(self) -> int:
        return hash(tuple(value for value in self.__dict__.values() if isinstance(value, str)))


M = TypeVar("M", bound=BaseModel)


def replace(model: M, /, **fields: Any) -> M:
    """Copy `model` with `fields` set, unchecked. Cheaper than `model_copy`, and every call does it several times."""
    copy = object.__new__(type(model))
    _put(copy, "__dict__", {**model.__dict__, **fields})
    _put(copy, "__pydantic_fields_set__", model.__pydantic_fields_set__.union(fields))
    _put(copy, "__pydantic_extra__", model.__pydantic_extra__)
    _put(copy, "__pydantic_private__", None)
    return copy
