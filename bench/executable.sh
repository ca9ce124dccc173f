#!/usr/bin/env bash
# Times the single executable against Node, and `check` through each plug-in against a direct run. Prints medians.
#
#   bash bench/executable.sh [TREE]    # a legacy tree of bench/trees.txt; xerces by default
#
# Build first: `npm run build` and `npm run executable`. To time a plug-in instead, install it as docs/build-plugins.md says, and
# set MAVEN or GRADLE to the command that starts the tool, such as `mvn --offline`. ROUNDS is 5 by default.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
name=${1:-xerces} rounds=${ROUNDS:-5}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir alone && cp "$project/dist-executable/typeinsert" alone/
alone=$scratch/alone/typeinsert node=$(command -v node)
version=$("$alone" --version)
tree=$("$project/bench/bin/corpus" "$name") classpath=$("$project/bench/bin/corpus" "$name" classpath)
export XDG_CACHE_HOME=$scratch/cache

# timed LABEL COMMAND…: adds a line of wall and CPU seconds to LABEL.times, and keeps the output as LABEL.out.
timed() {
  local label=$scratch/$1 TIMEFORMAT='%R %U %S'
  shift
  { time "$@" >"$label.out" 2>&1 || true; } 2>&1 | awk '{ print $1, $2 + $3 }' >>"$label.times"
}
# median LABEL COLUMN, without the first round, which fills the caches.
median() { tail -n +2 "$scratch/$1.times" | cut -d ' ' -f "$2" | sort -n | sed -n "$(((rounds + 1) / 2))p"; }
ratio() { awk "BEGIN { printf \"%.2f\", ($1) / ($2) }"; }
bare() { env -u JAVA_HOME PATH= "$@"; }

against_node() {
  local row=$1
  shift
  for ((round = 0; round <= rounds; round++)); do
    timed "$row-node" "$@" "$project/dist/typeinsert.js"
    timed "$row-alone" "$@" "$alone"
  done
  local same=same
  cmp -s "$row-node.out" "$row-alone.out" || same=DIFFERENT
  echo "$row: $same output ($(wc -l <"$row-alone.out") lines)," \
    "wall $(median "$row-alone" 1) s against $(median "$row-node" 1) s: $(ratio "$(median "$row-alone" 1)" "$(median "$row-node" 1)")," \
    "CPU $(median "$row-alone" 2) s against $(median "$row-node" 2) s: $(ratio "$(median "$row-alone" 2)" "$(median "$row-node" 2)")"
}
start() { if [[ $1 == *.js ]]; then bare "$node" "$@"; else bare "$@"; fi; }
examples() { start "$1" "$project/examples"; }
legacy() { start "$1" "$tree" --release 8 --encoding ISO-8859-1 ${classpath:+--classpath "$classpath"}; }
editor() {
  cp "$project/examples/untyped/Words.jav" edited/
  (cd edited && bare "$node" ../fix-all.mjs "$1" Words.jav && cat Words.jav)
}
mkdir edited
(cd "$project" && npx esbuild bench/editor/fix-all.ts --bundle --platform=node --format=esm --log-level=error \
  --banner:js='import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' --outfile="$scratch/fix-all.mjs")
if [[ -z ${MAVEN:-}${GRADLE:-} ]]; then
  against_node examples examples
  against_node "$name" legacy
  against_node editor editor
  exit
fi

mkdir -p build/src/main && cp -r "$tree" build/src/main/java && cd build
# The direct run is the one that the plug-in starts, timed by a wrapper. So both times meet the same load on the machine.
printf '#!/usr/bin/env bash\nTIMEFORMAT=%%R\n{ time "%s" "$@" 2>&3; } 3>&2 2>>"%s"\n' "$alone" "$scratch/direct.times" >../timer
chmod +x ../timer
# through TOOL IDLE_GOAL CHECK_GOAL COMMAND…
through() {
  local tool=$1 idle=$2 check=$3
  shift 3
  rm -f "$scratch/direct.times"
  for ((round = 0; round <= rounds; round++)); do
    timed "$tool-idle" "$@" "$idle"
    timed "$tool-check" "$@" "$check"
  done
  grep -q 'found types to write' "$scratch/$tool-check.out" || { cat "$scratch/$tool-check.out" && exit 1; }
  paste "$scratch"/{"$tool-check","$tool-idle",direct}.times | awk '{ print $1 - $3 - $5 }' >"$scratch/added.times"
  set -- "$(median added 1)" "$(median direct 1)"
  echo "$tool: adds $1 s, beyond $(median "$tool-idle" 1) s for \`$idle\`, to a run of $2 s: $(ratio "$1 + $2" "$2")"
}
if [[ -n ${MAVEN:-} ]]; then
  cat >pom.xml <<POM
<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>a</artifactId><version>1</version>
  <properties><maven.compiler.release>8</maven.compiler.release><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>
  <build><plugins><plugin><groupId>typeinsert</groupId><artifactId>typeinsert-maven-plugin</artifactId><version>$version</version></plugin></plugins></build>
</project>
POM
  read -ra command <<<"$MAVEN"
  through Maven validate typeinsert:check "${command[@]}" "-Dtypeinsert.executable=$scratch/timer"
fi
if [[ -n ${GRADLE:-} ]]; then
  echo 'pluginManagement { repositories { mavenLocal() } }' >settings.gradle
  printf 'plugins { id "java"; id "typeinsert" version "%s" }\ncompileJava { options.release = 8; options.encoding = "ISO-8859-1" }\n' "$version" >build.gradle
  read -ra command <<<"$GRADLE"
  through Gradle help typeinsertCheck "${command[@]}" "-Ptypeinsert.executable=$scratch/timer"
fi
