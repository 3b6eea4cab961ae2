"""Says what is wrong in a configuration, and the likely fix. It never quotes a value, which could be a key."""

import re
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


def unknown_key(key: object, model: type[BaseModel]) -> tuple[str, str]:
    """The key as it may be shown, and the fault. With its space left out, `api_key:secret` is all one key."""
    shown = _name_in(str(key))
    if shown != str(key) and shown in keys_of(model):
        return shown, "it needs a colon and then a space before its value"
    return shown, f"unknown key; {suggestion(shown, keys_of(model))}"


def _name_in(key: str) -> str:
    return re.split(r"[:=]| (?=.*\d|\S{12})", key)[0]  # a space parts the words of `base url` too


def keys_of(model: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def describe(error: ValidationError, model: type[BaseModel], key: tuple[str, ...] = ()) -> Iterator[str]:
    """One line for each fault, misspelt keys first, since they often explain the rest."""
    for fault in sorted(error.errors(), key=lambda each: each["type"] != "extra_forbidden"):
        owner, path = _follow(model, fault["loc"])
        context = fault.get("ctx", {})
        match fault["type"]:
            case "extra_forbidden" | "invalid_key":
                path[-1], text = unknown_key(path[-1], owner)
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
        yield ": ".join(filter(None, (".".join((*key, *map(_name_in, path))), text)))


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
