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
            app: /opt/FRAG Desktop/frag-desktop
            display: xvfb-run --auto-servernum
          - os: macos-15
            app: /Applications/FRAG Desktop.app/Contents/MacOS/FRAG Desktop
          - os: windows-2025
            app: C:\FRAG\FRAG Desktop.exe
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
      - name: Add the AppArmor profile that npm start offers
        if: runner.os == 'Linux'
        run: |
          node --import tsx --input-type=module --eval "
            import { offerAppArmorProfile } from './build/appArmorProfile.ts';
            import { findElectron } from './build/findElectron.ts';
            console.log(offerAppArmorProfile(findElectron(), '.cache/apparmor-profile'));
          " | sh -e
      - name: Launch from the checkout
        run: ${{ matrix.display }} npx vitest run test/desktop/launch.test.ts
      - run: npm run package
        env:
          # Ad hoc signing is otherwise skipped in a pull request. No certificate is given to this job.
          CSC_FOR_PULL_REQUEST: 'true'
          FRAG_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
      - name: Install the deb
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y ./dist/*.deb
      - name: Install from the dmg
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/FRAG Desktop.app" '/Applications/FRAG Desktop.app'
          hdiutil detach "$RUNNER_TEMP/dmg"
      - name: Run the installer, which must offer the app for a file type without taking it
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist\frag-desktop-*.exe) -ArgumentList '/S', '/currentuser', '/D=C:\FRAG' -Wait
          $type = Get-Item HKCU:\Software\Classes\.ttl
          if ($type.GetValue('')) { throw 'The installer made the app the default.' }
          if ($type.OpenSubKey('OpenWithProgids').GetValueNames() -notcontains 'FRAGDesktop.Graph') { throw 'The app is not offered.' }
      - name: Launch the installed app
        run: ${{ matrix.display }} npx vitest run test/desktop/launch.test.ts
        env:
          FRAG_PACKAGED_APP: ${{ matrix.app }}
      - name: Launch the AppImage
        if: runner.os == 'Linux'
        run: FRAG_PACKAGED_APP="$(echo dist/*.AppImage)" ${{ matrix.display }} npx vitest run test/desktop/launch.test.ts
      - uses: actions/upload-artifact@v4
        if: github.event_name != 'pull_request'
        with:
          name: frag-desktop-${{ matrix.os }}
          path: |
            dist/*.deb
            dist/*.AppImage
            dist/*.tar.gz
            dist/*.dmg
            dist/*.exe
          compression-level: 0
          retention-days: 14
          if-no-files-found: error
