"""Typed calls that only one provider has. Each is a small description; this is the one mechanism behind them."""

from functools import cache
from string import Formatter
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar, cast

from pydantic import TypeAdapter

from gateway.model import Model

from .exchange import Request, segment

T = TypeVar("T")


class Endpoint(NamedTuple):
    method: str
    path: str
    """With `{field}` where a field of the operation goes."""
    query: tuple[str, ...] = ()
    """Fields that go in the query although the method has a body."""
    paid: bool = False
    creates: bool = False
    """Whether sending it twice would do its work twice."""


class Operation(Model, Generic[T]):
    """Pass one to `Gateway.run`, which returns its `T`.

    A field goes in the path if the endpoint names it, else in the query of a GET or DELETE, else in the JSON body.
    Its name on the wire is its `serialization_alias`, and `None` is left out.
    """

    endpoint: ClassVar[Endpoint]

    def request(self, **path_defaults: str) -> Request:
        endpoint = self.endpoint
        in_path = {name for _, name, _, _ in Formatter().parse(endpoint.path) if name}
        ids = {
            name: path_defaults.get(name, "") if (own := getattr(self, name, None)) is None else own for name in in_path
        }
        rest = set(type(self).model_fields) - in_path
        has_body = endpoint.method not in ("GET", "DELETE")
        in_query = set(endpoint.query) if has_body else rest
        return Request(
            endpoint.method,
            endpoint.path.format_map({name: segment(value) for name, value in ids.items()}),
            query=self._dump(in_query),
            json=self._dump(rest - in_query) if has_body else None,
            paid=endpoint.paid,
            repeatable=not endpoint.creates,
        )

    def read(self, data: Any) -> T:
        """Turn the reply's payload into a `T`."""
        return cast(T, _reader(type(self)).validate_python(data))

    def _dump(self, names: set[str]) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, include=names)


@cache
def _reader(operation: type) -> TypeAdapter[Any]:
    arguments = (getattr(base, "__pydantic_generic_metadata__", {}).get("args") for base in operation.__mro__)
    return TypeAdapter(next(filter(None, arguments))[0])


class Ping(Operation[list[str]]):
    """The provider's cheapest real call. It returns the ways in which the reply differs from what we expect."""
