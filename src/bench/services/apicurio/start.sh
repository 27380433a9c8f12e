#!/usr/bin/env bash
# Apicurio Registry with its in-memory storage (Apache-2.0)
# Usage: start.sh PORT    (INSTALL_ONLY=1 start.sh fills the cache and exits; do that outside the network namespace)
set -euo pipefail
[ -n "${INSTALL_ONLY:-}" ] || PORT=${1:?usage: start.sh PORT}
DIR=${TARGETS_CACHE:-$HOME/.cache/apipilot-targets}/apicurio
mkdir -p "$DIR"; cd "$DIR"; DIR=$PWD
V=2.3.1.Final
if [ ! -f ".installed-$V" ]; then
  rm -rf app
  mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack -Dartifact=io.apicurio:apicurio-registry-app:$V:tar.gz:all \
    -DoutputDirectory="$DIR/app" -DmarkersDirectory="$DIR/app/markers" >&2
  touch ".installed-$V"
fi
[ -z "${INSTALL_ONLY:-}" ] || exit 0
rm -rf state; mkdir state; cd state
export QUARKUS_HTTP_HOST=127.0.0.1 QUARKUS_HTTP_PORT=$PORT
exec java ${JAVA_AGENT:+"$JAVA_AGENT"} -Xmx768m -Djava.net.preferIPv4Stack=true -Djava.io.tmpdir="$PWD" -jar ../app/*-runner.jar
