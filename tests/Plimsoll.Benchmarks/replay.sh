#!/usr/bin/env bash
# Times whole replay processes, start-up and report included, on the records of NDBC buoy 46035. Prints the median of three runs.
set -euo pipefail
cd "$(dirname "$0")/../.."
data="${PLIMSOLL_TEST_DATA:-../shared}/data/ndbc/stdmet"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet build -c Release services/Plimsoll -o "$work/bin" >/dev/null

measure() {
  local label=$1 TIMEFORMAT=%R
  shift
  for _ in 1 2 3; do
    { time dotnet "$work/bin/Plimsoll.dll" replay "$@" --out "$work/out" >/dev/null 2>&1; } 2>&1
  done | sort -n | sed -n "2s|^|$label: |; 2s|\$| s|p"
}

measure "bering.yaml, 1990" examples/bering.yaml "$data"/46035h1990*
measure "bering.yaml, all 20 files" examples/bering.yaml "$data"/46035h*
measure "platform.yaml, 1990" examples/platform.yaml "$data"/46035h1990*
measure "platform.yaml, 1990-1994" examples/platform.yaml "$data"/46035h199[0-4]*
