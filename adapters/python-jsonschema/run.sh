#!/bin/sh
here=$(dirname "$0")
exec "$here/.build/bin/python" "$here/adapter.py"
