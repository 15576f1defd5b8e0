#!/usr/bin/env bash
# Counts the instructions of every fg_step of a program, with valgrind, and prints those of the median and the worst tick.
# Usage: count_instructions.sh PROGRAM [ARGUMENTS]
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The library's runtime would reserve more address space than valgrind has, so its heap is limited to 1 GiB (in hexadecimal).
DOTNET_GCHeapHardLimit=40000000 valgrind --tool=callgrind --quiet --callgrind-out-file="$work/counts" --combine-dumps=yes \
  --collect-atstart=no --toggle-collect=fg_step --dump-after=fg_step --dump-line=no "$@" >&2

# There is a part for each tick, and a last one for the end of the program.
awk '$1 == "totals:" { print $2, tick++ }' "$work/counts" | head -n -1 | sort -n | awk '
  { count[NR] = $1; tick[NR] = $2; sum += $1 }
  END {
    if (NR == 0 || count[1] == 0) exit 1
    printf "%d ticks: median %d instructions, mean %d, worst %d at tick %d\n", NR, count[int((NR + 1) / 2)], sum / NR, count[NR], tick[NR]
  }'
