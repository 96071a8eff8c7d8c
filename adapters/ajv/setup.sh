#!/bin/sh
set -e
cd "$(dirname "$0")"
npm install --silent --prefix .build --no-save --ignore-scripts ajv@8.20.0 jsonc-parser@3.3.1
