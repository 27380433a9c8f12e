# Code coverage of a Java service's own classes, for trial. The service's target.sh names them: PACKAGE, and CLASSES, the
# jars or folders that hold them, below its cache folder. Of two versions of a class the later one counts.
JACOCO_VERSION=0.8.13 JACOCO_PORT=18402
JACOCO=$TARGETS_CACHE/jacoco
JACOCO_AGENT=$JACOCO/org.jacoco.agent-$JACOCO_VERSION-runtime.jar
OWN_CLASSES=$JACOCO/${TARGET##*/}

jacoco() { java -jar "$JACOCO/org.jacoco.cli-$JACOCO_VERSION-nodeps.jar" "$@" --quiet; }

install_jacoco() {
  local artifact source folder=${PACKAGE//./\/}
  for artifact in agent:$JACOCO_VERSION:jar:runtime cli:$JACOCO_VERSION:jar:nodeps; do
    [ -f "$JACOCO/org.jacoco.${artifact%%:*}-$JACOCO_VERSION-${artifact##*:}.jar" ] ||
      (cd "$TARGETS_CACHE"; mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
        -Dartifact="org.jacoco:org.jacoco.$artifact" -DoutputDirectory="$JACOCO" >&2)
  done
  rm -rf "$OWN_CLASSES"; mkdir -p "$OWN_CLASSES"
  (cd "$TARGETS_CACHE/${TARGET##*/}"
  for source in $CLASSES; do
    # unzip exits with 11 for a jar that holds none of them.
    if [ -d "$source" ]; then cp -r "$source/$folder" "$OWN_CLASSES"
    else unzip -qo "$source" "$folder/*.class" -d "$OWN_CLASSES" 2> /dev/null || [ $? = 11 ]; fi
  done)
}

jacoco_agent() { echo "-javaagent:$JACOCO_AGENT=includes=$PACKAGE.*,output=tcpserver,address=127.0.0.1,port=$JACOCO_PORT"; }

# usage: dump_coverage NAME
dump_coverage() { rm -f "$OUT/$1.exec"; jacoco dump --address 127.0.0.1 --port $JACOCO_PORT --destfile "$OUT/$1.exec"; }

# usage: report_coverage NAME. Leaves NAME.csv, with a row for each class.
report_coverage() { jacoco report "$OUT/$1.exec" --classfiles "$OWN_CLASSES" --csv "$OUT/$1.csv"; }
