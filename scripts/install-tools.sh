#!/bin/sh
# Installs the Debian packages that hold the named tools, if any of them is missing.
set -eu

missing=""
for tool in "$@"; do
  case "$tool" in
    tclsh) package=tcl ;;
    icepack) package=fpga-icestorm ;;
    objdump) package=binutils ;;
    srec_cat) package=srecord ;;
    *) package=$tool ;;
  esac
  if [ "$tool" = python3-scipy ]; then
    sh "$(dirname "$0")/python-with-scipy.sh" -c '' 2>/dev/null || missing="$missing $package"
  else
    command -v "$tool" >/dev/null || missing="$missing $package"
  fi
done
[ -n "$missing" ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "error: these are needed, and there is no apt-get to install them:$missing" >&2
  exit 1
fi
echo "Installing with apt-get:$missing"
as_root=""
[ "$(id -u)" -eq 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
