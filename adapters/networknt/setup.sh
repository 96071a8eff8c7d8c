#!/bin/sh
set -e
cd "$(dirname "$0")"
rm -rf .build
mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies \
  -DoutputDirectory=.build/lib
javac -cp '.build/lib/*' -d .build/classes Adapter.java
