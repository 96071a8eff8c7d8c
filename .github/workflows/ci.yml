name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # Quick, and shows each problem beside its line in a pull request.
  check-annotations:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - run: deno task check-annotations --strict --reporter github

  gates:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: { path: project }
      - uses: actions/checkout@v4
        with:
          repository: json-schema-org/JSON-Schema-Test-Suite
          ref: 44401e0c046704b476ec9d2e2fccdaee618f259d
          path: official
      - uses: actions/checkout@v4
        with:
          repository: json-schema-org/JSON-Schema-Test-Suite
          ref: 55b9fadba84353834ce366d72881644fda4cfc6e
          path: array-format
      - uses: actions/checkout@v4
        with:
          repository: json-schema-org/JSON-Schema-Test-Suite
          ref: f0a722a83ffd24a2aa3c4e38604c5aea609aeb85
          path: unified
      - uses: actions/checkout@v4
        with:
          repository: bowtie-json-schema/bowtie
          ref: 5e76acdd1a7e5566fde40e5856b006df0fc1daf8
          path: bowtie
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/setup-go@v5
        with: { go-version-file: project/adapters/kaptinlin/go.mod, cache: false }
      - run: bash .ci/run
        working-directory: project
        env:
          OFFICIAL_SUITE: ${{ github.workspace }}/official
          OFFICIAL_ARRAY_FORMAT: ${{ github.workspace }}/array-format/annotations/tests
          OFFICIAL_UNIFIED: ${{ github.workspace }}/unified/validation
          BOWTIE_PROTOCOL: ${{ github.workspace }}/bowtie/bowtie/schemas
