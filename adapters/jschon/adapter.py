"""Speaks Bowtie's protocol for jschon, and hands over its basic output."""

import json
import sys

import jschon

DIALECTS = [f"https://json-schema.org/draft/{name}/schema" for name in ("2019-09", "2020-12")]
IMPLEMENTATION = {"name": "jschon", "version": jschon.__version__, "dialects": DIALECTS}


class Registry(jschon.catalog.Source):
    """Serves a case's documents. The catalog has no other source but its own meta-schemas."""

    def __init__(self, documents):
        super().__init__()
        self.documents = {uri.removesuffix("#"): schema for uri, schema in documents.items()}

    def __call__(self, uri):
        return self.documents[uri]


def run(case, dialect, annotate):
    # A catalog remembers every schema and meta-schema, so each case gets its own.
    catalog = jschon.create_catalog("2019-09", "2020-12")
    catalog.add_uri_source(None, Registry(case.get("registry", {})))
    uris = {"uri": jschon.URI("https://adapter.invalid/root"), "metaschema_uri": dialect}
    schema = jschon.JSONSchema(case["schema"], catalog=catalog, **uris)
    for test in case["tests"]:
        result = schema.evaluate(jschon.JSON(test["instance"]))
        # jschon always collects annotations. Only its output can be left out.
        if annotate:
            yield {"valid": result.valid, "output": result.output("basic")}
        else:
            yield {"valid": result.valid}


for request in map(json.loads, sys.stdin.buffer):
    if request["cmd"] == "start":
        reply = {"version": 1, "implementation": IMPLEMENTATION}
    elif request["cmd"] == "dialect":
        dialect, reply = jschon.URI(request["dialect"]), {"ok": True}
    elif request["cmd"] == "run":
        try:
            results = run(request["case"], dialect, annotate=request.get("output") == "annotations")
            reply = {"seq": request["seq"], "results": list(results)}
        except Exception as error:
            reply = {"seq": request["seq"], "errored": True, "context": {"message": repr(error)}}
    else:
        break
    print(json.dumps(reply), flush=True)
