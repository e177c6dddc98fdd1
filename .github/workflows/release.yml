name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  check:
    uses: ./.github/workflows/ci.yml

  executable:
    needs: check
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, name: rowtree-linux-x64 }
          - { os: macos-latest, name: rowtree-macos-arm64 }
          - { os: windows-latest, name: rowtree-windows-x64.exe, suffix: .exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile && mv out/rowtree${{ matrix.suffix }} out/${{ matrix.name }}
      - name: Run it on the example
        run: |
          example="build examples/flights/template.xml examples/flights/flights.csv"
          deno run -A cli.ts $example -o out/wanted.xml
          out/${{ matrix.name }} $example -o out/built.xml
          cmp out/wanted.xml out/built.xml
          test "$(out/${{ matrix.name }} --version)" = "rowtree ${GITHUB_REF_NAME#v}"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: out/${{ matrix.name }}

  publish:
    needs: executable
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno publish
      - uses: actions/download-artifact@v4
        with:
          path: out
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" out/* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
