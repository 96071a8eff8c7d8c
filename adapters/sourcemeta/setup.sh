#!/bin/sh
# The CLI is under the AGPL. It is installed here, and only ever run as a separate program.
set -e
cd "$(dirname "$0")"
npm install --silent --prefix .build --no-save --ignore-scripts \
  @sourcemeta/jsonschema@16.11.0 jsonc-parser@3.3.1
