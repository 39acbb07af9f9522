#!/bin/sh
# PDF output needs the system's Pango. Install it where that needs no password, or say how.
# Never fails: without Pango the other formats still come out.
python=$1

loads() { "$python" -c 'import weasyprint' >/dev/null 2>&1; }
has() { command -v "$1" >/dev/null 2>&1; }

loads && exit 0

if has apt-get; then
    install='apt-get update -qq && apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'
elif has dnf; then
    install='dnf install -y pango'
elif has apk; then
    install='apk add pango'
elif has pacman; then
    install='pacman -S --noconfirm pango'
fi

if [ -z "$install" ]; then
    has brew && brew install pango
elif [ "$(id -u)" = 0 ]; then
    sh -c "$install"
elif sudo -n true 2>/dev/null; then
    sudo sh -c "$install"
fi

loads || echo "PDF output needs Pango. Install it${install:+ as root: $install}; see docs/install.md." >&2
