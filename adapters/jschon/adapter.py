"""Speaks Bowtie's protocol for jschon."""

import json
import sys

import jschon
from jschon.catalog import Source

# The protocol gives the root schema no URI, and wants its locations as bare fragments.
ROOT = "https://adapter.invalid/root"

IMPLEMENTATION = {
    "name": "jschon",
    "language": "python",
    "version": jschon.__version__,
    "dialects": [
        "https://json-schema.org/draft/2019-09/schema",
        "https://json-schema.org/draft/2020-12/schema",
    ],
    "homepage": "https://jschon.readthedocs.io/",
    "issues": "https://github.com/marksparkza/jschon/issues",
    "source": "https://github.com/marksparkza/jschon",
}


class Registry(Source):
    """Serves a case's documents. The catalog has no other source but its own meta-schemas."""

    def __init__(self, documents):
        super().__init__()
        self.documents = {uri.removesuffix("#"): one for uri, one in documents.items()}

    def __call__(self, uri):
        if uri not in self.documents:
            raise LookupError(f"{uri} is not in the case's registry")
        return self.documents[uri]


def translate(unit):
    location = unit["absoluteKeywordLocation"]
    return {
        "keyword": jschon.JSONPointer(unit["keywordLocation"])[-1],
        "instanceLocation": unit["instanceLocation"],
        "keywordLocation": location[len(ROOT) :] if location.startswith(ROOT + "#") else location,
        "annotation": unit["annotation"],
    }


def run(case, dialect, output):
    # A catalog remembers every schema and meta-schema, so each case gets its own.
    catalog = jschon.create_catalog("2019-09", "2020-12")
    catalog.add_uri_source(None, Registry(case.get("registry", {})))
    schema = jschon.JSONSchema(
        case["schema"], catalog=catalog, uri=jschon.URI(ROOT), metaschema_uri=jschon.URI(dialect)
    )
    for test in case["tests"]:
        basic = schema.evaluate(jschon.JSON(test["instance"])).output("basic")
        result = {"valid": basic["valid"]}
        if output == "annotations":
            result["annotations"] = [translate(unit) for unit in basic.get("annotations", [])]
        yield result


def answer(request, dialect):
    try:
        results = list(run(request["case"], dialect, request["output"]))
        return {"seq": request["seq"], "results": results}
    except Exception as error:
        return {"seq": request["seq"], "errored": True, "context": {"message": repr(error)}}


def replies(requests):
    for request in requests:
        match request["cmd"]:
            case "start":
                yield {"version": 1, "implementation": IMPLEMENTATION}
            case "dialect":
                dialect = request["dialect"]
                yield {"ok": True}
            case "run":
                yield answer(request, dialect)
            case "stop":
                return


if __name__ == "__main__":
    for reply in replies(map(json.loads, sys.stdin.buffer)):
        print(json.dumps(reply), flush=True)
