#!/usr/bin/env bash
# Runs the commands of the README and the manual, which are their sh blocks, from the root of the clone that it is given.
# It leaves out the test command, which .ci/run has just run, and the long runs of performance.md and findings.md.
set -euo pipefail
cd "${1:?name a clone}"

for page in README.md docs/*.md; do
  case $page in docs/performance.md | docs/findings.md) continue ;; esac
  commands=$(awk '/^```/ { inside = $0 == "```sh"; next } inside && !/^mvn verify/' "$page")
  [ -n "$commands" ] || continue
  if ! output=$(bash -euxo pipefail -c "$commands" 2>&1); then
    printf '%s\n' "$output" | tail -n 40
    echo "A command of $page failed." >&2
    exit 1
  fi
  echo "The commands of $page run."
done
