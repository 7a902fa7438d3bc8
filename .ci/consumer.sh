#!/usr/bin/env bash
# Builds a user's project outside the reactor against the jars of `mvn install`, and runs it and the embedding
# examples on each supported version of OptaPlanner, and a second program on the module path.
# Arguments, if any, are the versions to try instead.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
element() { sed -n "s|.*<$1>\(.*\)</$1>.*|\1|p" "$root/pom.xml" | sed -n 1p; }
[ $# -gt 0 ] || set -- "$(element optaplanner.version)" 10.2.0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

run() {
  if ! java -XX:TieredStopAtLevel=1 "$@" >output 2>&1 ||
    ! grep -qE 'an integral equilibrium|certified: nobody' output || grep -qE 'not an equilibrium|not certified' output; then
    cat output
    echo "${*: -2} failed on OptaPlanner $version" >&2
    exit 1
  fi
}

for version in "$@"; do
  cp -R "$root/.ci/consumer" "$work/$version"
  cp -R "$root/examples/src/main" "$work/$version/src"
  cd "$work/$version"
  mvn -B -q compile dependency:build-classpath -Dmdep.outputFile=classpath \
    -Dpolynash.version="$(element version)" -Doptaplanner.version="$version"
  classes="target/classes:$(cat classpath)"
  run -cp "$classes" com.example.Consumer "$version"
  for example in Quickstart Transformer OwnConfig OwnDomain Replanning Pinning Leader; do
    run -cp "$classes" "org.polynash.examples.$example"
  done
  javac -p "$(cat classpath)" -d target/modular modular/module-info.java modular/com/example/modular/Modular.java
  run -p "target/modular:$(cat classpath)" -m com.example.modular/com.example.modular.Modular "$root/examples"
  echo "The consumer, its module and the examples run on OptaPlanner $version."
done
