#!/bin/sh
# Takes a folder that was mapped with --stream-bytes 1 --status-trailer to FOLDER/hx8k.bin.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "${1:?usage: build.sh FOLDER}"

# shellcheck disable=SC2046
yosys -q -l hx8k.log -p 'synth_ice40 -top ldpc_hx8k -json hx8k.json' $(cat files.f) "$here"/*.v
nextpnr-ice40 -q -l hx8k-placed.log --hx8k --package ct256 --freq 12 --pcf "$here/hx8k.pcf" --json hx8k.json --asc hx8k.asc
icepack hx8k.asc hx8k.bin
echo "Wrote $1/hx8k.bin. Load it into the board with: iceprog $1/hx8k.bin"
