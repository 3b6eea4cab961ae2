"""Says what is wrong in a configuration, and the likely fix. It never quotes a value, which could be a key."""

from collections.abc import Iterable, Iterator
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

# Names from other clients, which are too unlike ours for a spelling match.
_OTHER_NAMES = {
    "key": "api_key",
    "token": "api_key",
    "url": "base_url",
    "host": "base_url",
    "env": "environment",
    "value": "key",
    "api_key": "key",
}


def suggestion(word: str, choices: Iterable[str]) -> str:
    from difflib import get_close_matches

    known = sorted(choices)
    near = [_OTHER_NAMES[word]] if _OTHER_NAMES.get(word) in known else get_close_matches(word.lower(), known, 1)
    return f"did you mean `{near[0]}`?" if near else f"the choices are {', '.join(known)}"


def keys_of(model: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def describe(error: ValidationError, model: type[BaseModel], key: tuple[str, ...] = ()) -> Iterator[str]:
    """One line for each fault, misspelt keys first, since they often explain the rest."""
    for fault in sorted(error.errors(), key=lambda each: each["type"] != "extra_forbidden"):
        owner, path = _follow(model, fault["loc"])
        context = fault.get("ctx", {})
        match fault["type"]:
            case "extra_forbidden" | "invalid_key":
                text = f"unknown key; {suggestion(path[-1], keys_of(owner))}"
            case "missing":
                text = "it is required"
            case "value_error":
                text = str(context["error"])
            case "union_tag_invalid":
                tags = [tag.strip("' ") for tag in context["expected_tags"].split(",")]
                text = f"unknown `type`; {suggestion(context['tag'], tags)}"
            case "union_tag_not_found":
                text = "it needs a `type`"
            case "model_type" | "dict_type" | "model_attributes_type":
                text = "it should be a block of `key: value` lines"
            case _:
                text = fault["msg"].replace("Input", "it", 1).replace("Value", "it", 1)
        yield ": ".join(filter(None, (".".join((*key, *path)), text)))


def _follow(model: type[BaseModel], location: tuple[int | str, ...]) -> tuple[type[BaseModel], list[str]]:
    """The model that holds the location's last key, and the keys as the file has them: no union tags or positions."""
    path: list[str] = []
    inner: list[type[BaseModel]] = []
    for step in location:
        tagged = [
            each
            for each in inner
            if "type" in each.model_fields and step in get_args(each.model_fields["type"].annotation)
        ]
        if tagged:
            inner = tagged
        elif isinstance(step, str) and step != "[key]":
            model = inner[0] if inner else model
            field = model.model_fields.get(step)
            inner = list(_models(field.annotation)) if field else []
            path.append(step)
    return model, path or [""] * bool(location)


def _models(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)
