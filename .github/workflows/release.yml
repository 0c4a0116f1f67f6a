name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-22.04 # the oldest glibc on offer
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - run: .ci/run
      - run: sudo apt-get install -y debootstrap debian-archive-keyring xvfb xdotool imagemagick
      - run: python installer/build_linux.py
      - run: sudo installer/prove-deb.sh dist/*.deb "$RUNNER_TEMP/root"
      - run: installer/prove-wheel.sh
      - run: cp build/linux/*.whl dist
      - uses: actions/upload-artifact@v4
        with: { name: linux, path: dist }

  windows:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - run: choco install nsis --yes --no-progress && echo 'C:\Program Files (x86)\NSIS' >>"$GITHUB_PATH"
      - run: curl --fail --output python.zip https://www.python.org/ftp/python/3.11.9/python-3.11.9-embed-amd64.zip
      - run: python installer/build_windows.py python.zip
      - name: Install
        shell: pwsh
        run: Start-Process (Get-Item dist\*-setup.exe) -ArgumentList /S -Wait
      - name: Try the commands and the window
        run: |
          python="$LOCALAPPDATA/Programs/Gear Studio/python/python.exe"
          cp resources/examples/wheel-motor.toml "$RUNNER_TEMP/train.toml" && cd "$RUNNER_TEMP"
          bash "$GITHUB_WORKSPACE/installer/smoke.sh" "$python" -m gearstudio
          "$python" -m gearstudio train.toml & sleep 20 && kill $!
      - name: Uninstall
        shell: pwsh
        run: |
          Get-Process python -ErrorAction Ignore | Where-Object Path -like '*Gear Studio*' | Stop-Process
          Start-Process "$env:LOCALAPPDATA\Programs\Gear Studio\uninstall.exe" -ArgumentList /S -Wait
          if (Test-Path "$env:LOCALAPPDATA\Programs\Gear Studio\python") { exit 1 }
      - uses: actions/upload-artifact@v4
        with: { name: windows, path: dist }

  macos:
    runs-on: macos-14
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11" }
      - run: python installer/build_macos.py
      - name: Try the commands and the window
        run: |
          hdiutil attach dist/*.dmg -mountpoint "$RUNNER_TEMP/volume"
          program="$RUNNER_TEMP/volume/Gear Studio.app/Contents/MacOS/gearstudio"
          cp resources/examples/wheel-motor.toml "$RUNNER_TEMP/train.toml" && cd "$RUNNER_TEMP"
          bash "$GITHUB_WORKSPACE/installer/smoke.sh" "$program"
          "$program" train.toml & sleep 20 && kill $!
      - uses: actions/upload-artifact@v4
        with: { name: macos, path: dist }

  publish:
    if: github.ref_type == 'tag'
    needs: [linux, windows, macos]
    runs-on: ubuntu-latest
    permissions: { contents: write }
    steps:
      - uses: actions/download-artifact@v4
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
