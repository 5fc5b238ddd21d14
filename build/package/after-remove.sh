#!/bin/sh
set -e
case "$1" in remove | purge) rm -f "$DPKG_ROOT/usr/bin/cuewright" ;; esac
