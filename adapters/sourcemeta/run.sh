#!/bin/sh
exec deno run --quiet --no-config --allow-all "$(dirname "$0")/adapter.ts"
