"""Speaks Bowtie's protocol for jsonschema-rs."""

import json
import sys
from importlib.metadata import version
from urllib.parse import quote

import jsonschema_rs as rs

# The protocol gives the root schema no URI, and wants its locations as bare fragments.
ROOT = "https://adapter.invalid/root"

DIALECTS = {
    "http://json-schema.org/draft-04/schema#": rs.Draft4Validator,
    "http://json-schema.org/draft-06/schema#": rs.Draft6Validator,
    "http://json-schema.org/draft-07/schema#": rs.Draft7Validator,
    "https://json-schema.org/draft/2019-09/schema": rs.Draft201909Validator,
    "https://json-schema.org/draft/2020-12/schema": rs.Draft202012Validator,
}

IMPLEMENTATION = {
    "name": "jsonschema-rs",
    "language": "python",
    "version": version("jsonschema-rs"),
    "dialects": list(DIALECTS),
    "homepage": "https://github.com/Stranger6667/jsonschema",
    "issues": "https://github.com/Stranger6667/jsonschema/issues",
    "source": "https://github.com/Stranger6667/jsonschema",
}

SCHEMA_MAPS = {
    "$defs",
    "definitions",
    "dependencies",
    "dependentSchemas",
    "patternProperties",
    "properties",
}


def last_keyword(location):
    """The last step of a location, unless that is only a name under `properties` or its like."""
    keyword = None
    for step in location.partition("#")[2].split("/")[1:]:
        keyword = None if keyword in SCHEMA_MAPS else step
    return keyword


def translate(unit):
    """A unit holds a map of keywords at a subschema, but a bare value at a keyword."""
    location, value = unit["schemaLocation"], unit["annotations"]
    if location.startswith(ROOT + "#"):
        location = location[len(ROOT) :]
    keyword = last_keyword(location)
    # `contentSchema` is the only keyword whose bare value can be an object.
    if isinstance(value, dict) and keyword != "contentSchema":
        found = [(name, f"{location}/{escape(name)}", one) for name, one in value.items()]
    else:
        found = [(keyword, location, value)]
    for keyword, location, value in found:
        yield {
            "keyword": keyword,
            "instanceLocation": unit["instanceLocation"],
            "keywordLocation": location,
            "annotation": value,
        }


def escape(name):
    return quote(name.replace("~", "~0").replace("/", "~1"), safe="$")


def run(case, dialect, output):
    schema = case["schema"]
    documents = {uri.removesuffix("#"): one for uri, one in case.get("registry", {}).items()}

    # This replaces the default retriever, which reads from the network and the disk.
    def retrieve(uri):
        if uri not in documents:
            raise LookupError(f"{uri} is not in the case's registry")
        return documents[uri]

    # A draft's own class would override `$schema`, as would a Registry that is given a draft.
    has_dialect = isinstance(schema, dict) and "$schema" in schema
    build = rs.validator_for if has_dialect else DIALECTS[dialect]
    validator = build(schema, base_uri=ROOT, retriever=retrieve, validate_formats=False)
    for test in case["tests"]:
        evaluation = validator.evaluate(test["instance"])
        result = {"valid": evaluation.valid}
        if output == "annotations":
            units = evaluation.annotations()
            result["annotations"] = [one for unit in units for one in translate(unit)]
        yield result


def main():
    dialect = None
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if request["cmd"] == "start":
            reply = {"version": 1, "implementation": IMPLEMENTATION}
        elif request["cmd"] == "dialect":
            dialect, reply = request["dialect"], {"ok": True}
        elif request["cmd"] == "run":
            reply = {"seq": request["seq"]}
            try:
                reply["results"] = list(run(request["case"], dialect, request["output"]))
            except Exception as error:
                reply.update(errored=True, context={"message": str(error)})
        else:
            return
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
