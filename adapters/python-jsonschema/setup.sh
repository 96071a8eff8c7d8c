#!/bin/sh
set -e
cd "$(dirname "$0")"
python3 -m venv .build
.build/bin/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
