name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    name: Build and launch on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            app: dist/linux-unpacked/frag-desktop
            display: xvfb-run --auto-servernum
          - os: macos-15
            app: dist/mac-arm64/FRAG Desktop.app/Contents/MacOS/FRAG Desktop
          - os: windows-2025
            app: dist/win-unpacked/FRAG Desktop.exe
    defaults:
      run:
        shell: bash
    env:
      # Makes the launch test fail where it would otherwise skip.
      FRAG_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # The packaged app carries this Node.
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npx --no install-electron
      - name: Let Chromium's sandbox run
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Launch from the checkout
        run: ${{ matrix.display }} npx vitest run test/desktop/launch.test.ts
      - run: npm run package
        env:
          # Ad hoc signing is otherwise skipped in a pull request. No certificate is given to this job.
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Launch the packaged app
        run: ${{ matrix.display }} npx vitest run test/desktop/launch.test.ts
        env:
          FRAG_PACKAGED_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        if: github.event_name != 'pull_request'
        with:
          name: frag-desktop-${{ matrix.os }}
          path: |
            dist/*.AppImage
            dist/*.tar.gz
            dist/*.dmg
            dist/*.exe
          compression-level: 0
          retention-days: 14
          if-no-files-found: error
