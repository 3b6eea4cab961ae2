"""VA's and Ideal Postcodes' specs, recordings and synthetic fixtures, for their adapters' tests."""

import json
import re

from jsonschema import Draft4Validator

from tests.support.shared import ROOT, SHARED, shared

KEY = "ak_synthetic0123"
_SPECS = {"va": "specs/va-v3.oas.json", "ideal_postcodes": "specs/ideal-postcodes-4.17.oas.json"}


def spec(vendor):
    return shared(_SPECS[vendor])


def endpoints(vendor):
    return {(method.upper(), path) for path, methods in spec(vendor)["paths"].items() for method in methods}


def fixture(name):
    return json.loads((ROOT / "tests" / "fixtures" / f"{name}.json").read_text("utf-8"))


def recordings(vendor):
    return sorted(path.stem for path in (SHARED / "recordings" / vendor).glob("*.json"))


def recording(vendor, name):
    return shared(f"recordings/{vendor}/{name}.json")


def inlined(vendor, node):
    """`node` with its references followed, and OpenAPI's `nullable` put as JSON Schema has it."""
    if isinstance(node, list):
        return [inlined(vendor, each) for each in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        target = spec(vendor)
        for step in node["$ref"].split("/")[1:]:
            target = target[step]
        return inlined(vendor, target)
    node = {key: inlined(vendor, value) for key, value in node.items()}
    return {**node, "type": [node["type"], "null"]} if node.get("nullable") is True and "type" in node else node


def path_of(request):
    return request.url.raw_path.decode().partition("?")[0].removeprefix("/base")


def endpoint_of(vendor, method, path):
    templates = (each for verb, each in endpoints(vendor) if verb == method)
    return method, next(each for each in templates if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", each), path))


def response_faults(vendor, exchange):
    method, path = endpoint_of(vendor, exchange["request"]["method"], exchange["request"]["path"])
    declared = spec(vendor)["paths"][path][method.lower()]["responses"][str(exchange["response"]["status"])]
    schema = inlined(vendor, declared)["content"]["application/json"]["schema"]
    return [error.message for error in Draft4Validator(schema).iter_errors(exchange["response"]["body"])]


def request_faults(vendor, request):
    """How an httpx request breaks the spec. A parameter or a key that the spec lacks is a fault too."""
    method, path = endpoint_of(vendor, request.method, path_of(request))
    operation = spec(vendor)["paths"][path][method.lower()]
    parameters = [each for each in inlined(vendor, operation.get("parameters", [])) if each["in"] == "query"]
    schemas = {each["name"]: each["schema"] for each in parameters if each["name"] != "api_key"}
    if path == "/postcodes/{postcode}":  # documented after this release of the spec
        schemas["context"] = {"enum": ["NLD", "SGP", "GLOBAL"]}
    query = {name: _typed(value, schemas.get(name, {})) for name, value in request.url.params.items()}
    faults = _faults({"properties": schemas}, query)
    faults += [f"no {each['name']}" for each in parameters if each.get("required") and each["name"] not in query]
    if "requestBody" not in operation:
        return faults + ["it takes no body"] * bool(request.content)
    schema = inlined(vendor, operation["requestBody"])["content"][request.headers["content-type"]]["schema"]
    return faults + _faults(schema, json.loads(request.content))


def _typed(text, schema):
    kind = schema.get("type")
    if kind in ("integer", "number") and re.fullmatch(r"-?\d+(\.\d+)?", text):
        return json.loads(text)
    return text.split(",") if kind == "array" else text


def _closed(schema):
    if "properties" not in schema:
        return schema
    properties = {name: _closed(each) for name, each in schema["properties"].items()}
    return {**schema, "properties": properties, "additionalProperties": False}


def _faults(schema, value):
    return [f"{error.json_path}: {error.message}" for error in Draft4Validator(_closed(schema)).iter_errors(value)]


def checked(vendor, scripted):
    """The body of a fixture like `scripted` for one vendor. It ends by holding every request to the spec."""
    scripts = []

    def start(*replies, **settings):
        client, script = scripted({"type": vendor, "api_key": KEY, **settings}, *replies)
        scripts.append(script)
        return client, script

    yield start
    if (SHARED / _SPECS[vendor]).is_file():
        assert [fault for each in scripts for sent in each.requests for fault in request_faults(vendor, sent)] == []


def codes(result):
    return [each.code for each in result.issues]
