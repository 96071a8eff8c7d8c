#!/bin/sh
set -e
cd "$(dirname "$0")"
go build -buildvcs=false -o .build/adapter .
