"""Speaks Bowtie's protocol for python-jsonschema, which gives validity alone."""

import json
import sys
from importlib.metadata import version

from jsonschema.validators import validator_for
from referencing import Registry
from referencing.jsonschema import specification_with

DIALECTS = [
    *(f"http://json-schema.org/draft-0{number}/schema#" for number in (3, 4, 6, 7)),
    *(f"https://json-schema.org/draft/{name}/schema" for name in ("2019-09", "2020-12")),
]
NAME = "python-jsonschema"
IMPLEMENTATION = {"name": NAME, "version": version("jsonschema"), "dialects": DIALECTS}


def resource(document, dialect):
    named = document.get("$schema", dialect) if isinstance(document, dict) else dialect
    return specification_with(named, default=specification_with(dialect)).create_resource(document)


def run(case, dialect):
    schema = case["schema"]
    # Without a registry of its own, a validator would fetch references from the network.
    registry = Registry().with_resources(
        (uri, resource(document, dialect)) for uri, document in case.get("registry", {}).items()
    )
    build = validator_for(schema, default=validator_for({"$schema": dialect}))
    validator = build(schema, registry=registry)
    return [{"valid": validator.is_valid(test["instance"])} for test in case["tests"]]


for request in map(json.loads, sys.stdin.buffer):
    if request["cmd"] == "start":
        reply = {"version": 1, "implementation": IMPLEMENTATION}
    elif request["cmd"] == "dialect":
        dialect, reply = request["dialect"], {"ok": True}
    elif request["cmd"] == "run":
        try:
            reply = {"seq": request["seq"], "results": run(request["case"], dialect)}
        except Exception as error:
            reply = {"seq": request["seq"], "errored": True, "context": {"message": repr(error)}}
    else:
        break
    print(json.dumps(reply), flush=True)
