#!/usr/bin/env bash
# Tries an installed program: smoke.sh COMMAND [ARGUMENT...]. Works in the current folder, which must hold train.toml,
# a copy of the wheel-motor example.
set -eu
"$@" solve train.toml --json | grep -q '"exact": "-5431/195"'
"$@" solve train.toml --lang ru | grep -q 'Графически'
for file in sheet.svg sheet.png sheet.dxf report.docx table.csv; do
  "$@" export train.toml "$file" --lang ru
  test -s "$file"
done
"$@" export train.toml sheet.pdf --frame --lang ru
"$@" export train.toml report.pdf --report --lang ru
grep -q 'осевой разрез' sheet.svg
"$@" check train.toml --ratio=-28.8 --lang en | grep -q 'drawing error'
"$@" teeth train.toml --ratio=-28 --max 70 --json | grep -q '"complete": true'
"$@" distributor --input-speed 955 --output-speed 10.2 --torque-ratio=-1 --speed-ratio=-1 --out drive.toml >/dev/null
"$@" exercise train.toml --count 2 --seed 1 --out variants >/dev/null
"$@" grade variants --json | grep -q 'not-started'
echo "The commands work."
