"""Other people's specs, recordings and test sets, which lie beside the checkout where they exist at all."""

import json
from functools import cache
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(
    not (SHARED / "specs").is_dir(), reason="../shared is absent: it holds third-party specs, recordings and corpora"
)


@cache
def shared(path):
    """Load a JSON or YAML file below ../shared."""
    text = (SHARED / path).read_text("utf-8")
    return (
        json.loads(text) if path.endswith(".json") else yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    )
