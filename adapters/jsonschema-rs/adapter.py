"""Speaks Bowtie's protocol for jsonschema-rs, and hands over its list output."""

import json
import sys
from importlib.metadata import version

import jsonschema_rs as rs

DIALECTS = {
    "http://json-schema.org/draft-04/schema#": (rs.Draft4, rs.Draft4Validator),
    "http://json-schema.org/draft-06/schema#": (rs.Draft6, rs.Draft6Validator),
    "http://json-schema.org/draft-07/schema#": (rs.Draft7, rs.Draft7Validator),
    "https://json-schema.org/draft/2019-09/schema": (rs.Draft201909, rs.Draft201909Validator),
    "https://json-schema.org/draft/2020-12/schema": (rs.Draft202012, rs.Draft202012Validator),
}
NAME = "jsonschema-rs"
IMPLEMENTATION = {"name": NAME, "version": version(NAME), "dialects": list(DIALECTS)}


def names_dialect(schema):
    return isinstance(schema, dict) and "$schema" in schema


def run(case, dialect, annotate):
    schema = case["schema"]
    draft, build = DIALECTS[dialect]
    documents = {uri.removesuffix("#"): value for uri, value in case.get("registry", {}).items()}
    # The default retriever would read from the network and the disk.
    options = {"retriever": documents.__getitem__, "validate_formats": False}
    # A draft's own class would override `$schema`, as would a Registry that is given a draft.
    plain = [(uri, value) for uri, value in documents.items() if not names_dialect(value)]
    if names_dialect(schema):
        build = rs.validator_for
    elif plain:
        # `$dynamicRef` finds only what is registered; the retriever is never asked for it.
        options["registry"] = rs.Registry(plain, draft=draft, retriever=documents.__getitem__)
    validator = build(schema, base_uri="https://adapter.invalid/root", **options)
    for test in case["tests"]:
        if annotate:
            evaluation = validator.evaluate(test["instance"])
            yield {"valid": evaluation.valid, "output": evaluation.list()}
        else:
            yield {"valid": validator.is_valid(test["instance"])}


for request in map(json.loads, sys.stdin.buffer):
    if request["cmd"] == "start":
        reply = {"version": 1, "implementation": IMPLEMENTATION}
    elif request["cmd"] == "dialect":
        dialect, reply = request["dialect"], {"ok": True}
    elif request["cmd"] == "run":
        try:
            results = run(request["case"], dialect, annotate=request.get("output") == "annotations")
            reply = {"seq": request["seq"], "results": list(results)}
        except Exception as error:
            reply = {"seq": request["seq"], "errored": True, "context": {"message": str(error)}}
    else:
        break
    print(json.dumps(reply), flush=True)
