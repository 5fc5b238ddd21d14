#!/bin/sh
set -e
mkdir -p "$DPKG_ROOT/usr/bin"
ln -sf ../../opt/Cuewright/resources/bin/cuewright "$DPKG_ROOT/usr/bin/cuewright"
# Chromium's sandbox needs this helper where unprivileged user namespaces are switched off.
chmod 4755 "$DPKG_ROOT/opt/Cuewright/chrome-sandbox"
