#!/usr/bin/env bash
# Installs the committed project in each way that users do, outside the checkout, and runs it with no Java in reach.
# It needs the npm registry, and pre-commit for the last row.
set -uo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet "$project" "$scratch/clone"
url="git+file://$scratch/clone"

mkdir "$scratch/bin"
for tool in node npm npx git sh bash env basename dirname sed uname pre-commit; do
  found=$(command -v "$tool") && ln -s "$found" "$scratch/bin/"
done
without_java() { env -u JAVA_HOME PATH="$scratch/bin" "$@"; }

tarball() { (cd "$scratch/clone" && without_java npm ci && without_java npm pack --pack-destination "$scratch"); }
global() { without_java npm install --global --prefix "$PWD/.prefix" "$1" && without_java .prefix/bin/typeinsert --write; }
through_npx() { without_java npx --yes --package "$1" typeinsert --write; }
through_lsp() {
  without_java npm install --global --prefix "$PWD/.prefix" "$1" &&
    without_java npx --prefix "$scratch/clone" tsx "$scratch/clone/bench/editor/fix-all.ts" .prefix/bin/typeinsert A.jav
}
through_pre_commit() {
  printf 'repos:\n- repo: %s\n  rev: %s\n  hooks:\n  - id: typeinsert\n' \
    "$scratch/clone" "$(git -C "$scratch/clone" rev-parse HEAD)" >.pre-commit-config.yaml
  export PRE_COMMIT_HOME="$scratch/pre-commit"
  git init --quiet && git config user.name Test && git config user.email test@example.com
  pre-commit install && git add . && ! git commit --message First && git add . && git commit --message Second
}

failures=0
row() {
  local name=$1 folder started=$SECONDS
  shift
  folder=$(mktemp -d -p "$scratch")
  printf 'class A {\n    names = java.util.List.of("a");\n}\n' >"$folder/A.jav"
  if (cd "$folder" && "$@") >"$scratch/log" 2>&1 && grep -q 'List<String> names' "$folder/A.jav"; then
    echo "ok    $name ($((SECONDS - started)) s)"
  else
    echo "FAIL  $name" && tail -n 30 "$scratch/log"
    failures=$((failures + 1))
  fi
}

tarball >"$scratch/log" 2>&1 || { cat "$scratch/log" && exit 1; }
row "tarball, global" global "$scratch"/typeinsert-*.tgz
row "tarball, npx" through_npx "$scratch"/typeinsert-*.tgz
row "tarball, language server" through_lsp "$scratch"/typeinsert-*.tgz
row "git URL, global" global "$url"
row "git URL, npx" through_npx "$url"
row "pre-commit" through_pre_commit
((failures == 0))
