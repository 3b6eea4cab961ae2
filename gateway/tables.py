"""Reads the YAML tables in `gateway.mappings`, each once and only when first needed."""

from functools import cache
from importlib.resources import files
from typing import Any


@cache
def table(name: str) -> Any:
    """Return `mappings/<name>.yaml`. Every scalar is a string, so `NO` is Norway and `4040` is "4040".

    The value is shared between callers, who must not change it.
    """
    import yaml

    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load(files("gateway.mappings").joinpath(f"{name}.yaml").read_text("utf-8"), loader)
