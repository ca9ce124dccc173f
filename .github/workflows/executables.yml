# On a version tag: builds the single executable for each system, tests it, and attaches it to a draft release.
name: executables
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The classifiers are those that the Maven and Gradle plug-ins ask for.
        include:
          - { runner: ubuntu-24.04, classifier: linux-x86_64 }
          - { runner: ubuntu-24.04-arm, classifier: linux-aarch_64 }
          - { runner: macos-15-intel, classifier: osx-x86_64 }
          - { runner: macos-15, classifier: osx-aarch_64 }
          - { runner: windows-2025, classifier: windows-x86_64 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - name: Build
        run: echo "TYPEINSERT_EXECUTABLE=$(npm run --silent executable | tail -n 1)" >>"$GITHUB_ENV"
      - name: Test
        run: |
          test -f "$TYPEINSERT_EXECUTABLE"
          npx vitest run test/integrations/executable
      - name: Name it
        env:
          CLASSIFIER: ${{ matrix.classifier }}
        run: |
          version=$("$TYPEINSERT_EXECUTABLE" --version)
          [[ $GITHUB_REF_TYPE != tag || $GITHUB_REF_NAME == "v$version" ]]
          mkdir release
          cp "$TYPEINSERT_EXECUTABLE" "release/typeinsert-$version-$CLASSIFIER.exe"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.classifier }}
          path: release
          if-no-files-found: error
  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum typeinsert-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes "See CHANGELOG.md." typeinsert-* SHA256SUMS
