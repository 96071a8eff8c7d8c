#!/bin/sh
here=$(dirname "$0")
exec java -cp "$here/.build/classes:$here/.build/lib/*" Adapter
