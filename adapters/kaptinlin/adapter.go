// Speaks Bowtie's protocol for github.com/kaptinlin/jsonschema, and hands over its hierarchical
// output.
package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/kaptinlin/jsonschema"
)

type object = map[string]any

// Schemas and instances stay as text, which keeps their numbers exact.
type testCase struct {
	Schema   json.RawMessage
	Registry map[string]json.RawMessage
	Tests    []struct{ Instance json.RawMessage }
}

type request struct {
	Cmd     string
	Seq     json.RawMessage
	Dialect jsonschema.Dialect
	Output  string
	Case    testCase
}

func implementation() object {
	about := object{"name": "kaptinlin", "dialects": []jsonschema.Dialect{
		jsonschema.Draft4, jsonschema.Draft6, jsonschema.Draft7,
		jsonschema.Draft201909, jsonschema.Draft202012,
	}}
	build, _ := debug.ReadBuildInfo()
	for _, module := range build.Deps {
		if module.Path == "github.com/kaptinlin/jsonschema" {
			about["version"] = strings.TrimPrefix(module.Version, "v")
		}
	}
	return about
}

func compile(test testCase, dialect jsonschema.Dialect) (*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler().SetDefaultDialect(dialect)
	// The default loaders would read from the network.
	clear(compiler.Loaders)
	var documents []*jsonschema.Schema
	for _, key := range slices.Sorted(maps.Keys(test.Registry)) {
		uri := strings.TrimSuffix(key, "#")
		document, err := compiler.Compile(test.Registry[key], uri)
		if err != nil {
			return nil, err
		}
		compiler.SetSchema(uri, document)
		documents = append(documents, document)
	}
	// A document may refer to one that was compiled after it.
	for _, document := range documents {
		document.ResolveUnresolvedReferences()
	}
	return compiler.Compile(test.Schema)
}

// fromRoot makes a unit's locations count from the root. The library counts them from the unit
// above, and joins them in the same way for its own messages. Its schemaLocation only repeats the
// last step of the evaluationPath.
func fromRoot(unit jsonschema.List, path, instanceLocation string) object {
	path += unit.EvaluationPath
	instanceLocation += unit.InstanceLocation
	details := []object{}
	for _, detail := range unit.Details {
		details = append(details, fromRoot(detail, path, instanceLocation))
	}
	return object{
		"valid":            unit.Valid,
		"evaluationPath":   path,
		"instanceLocation": instanceLocation,
		"annotations":      unit.Annotations,
		"details":          details,
	}
}

func errored(cause any) object {
	return object{"errored": true, "context": object{"message": fmt.Sprint(cause)}}
}

func run(test testCase, dialect jsonschema.Dialect, annotate bool) (reply object) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = errored(cause)
		}
	}()
	schema, err := compile(test, dialect)
	if err != nil {
		return errored(err)
	}
	results := []object{}
	for _, each := range test.Tests {
		// The library always collects annotations. Only its output can be left out.
		evaluation := schema.ValidateJSON(each.Instance)
		result := object{"valid": evaluation.IsValid()}
		if annotate {
			result["output"] = fromRoot(*evaluation.ToList(), "", "")
		}
		results = append(results, result)
	}
	return object{"results": results}
}

func main() {
	// An endless reference ends the program. This makes it do so before it has used a gigabyte.
	debug.SetMaxStack(64 << 20)
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var dialect jsonschema.Dialect
	for {
		var next request
		if requests.Decode(&next) != nil {
			return
		}
		var reply object
		switch next.Cmd {
		case "start":
			reply = object{"version": 1, "implementation": implementation()}
		case "dialect":
			dialect, reply = next.Dialect, object{"ok": true}
		case "run":
			reply = run(next.Case, dialect, next.Output == "annotations")
			reply["seq"] = next.Seq
		default:
			return
		}
		if err := replies.Encode(reply); err != nil {
			panic(err)
		}
	}
}
