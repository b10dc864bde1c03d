#!/bin/sh
# usage: audit.sh AUDIT.v OUTPUT, where OUTPUT is what coqc printed for AUDIT.v.
# An Audit.v restates each required theorem as a Definition, and has Print Assumptions for each.
# Coq has checked that the theorems exist and say just that. This checks that none rests on an assumption.
set -eu
fail() { echo "$1" >&2; exit 1; }

pinned=$(sed -n "s/^Definition \([A-Za-z0-9_']*\).*/\1/p" "$1" | sort)
printed=$(sed -n "s/^Print Assumptions \([A-Za-z0-9_']*\)\.$/\1/p" "$1" | sort)
[ -n "$pinned" ] || fail "$1: no theorem is listed"
[ "$pinned" = "$printed" ] || fail "$1: each Definition needs exactly one Print Assumptions"

closed=$(echo "$pinned" | sed 's/.*/Closed under the global context/')
[ "$closed" = "$(cat "$2")" ] || fail "$1: not every theorem is closed under the global context:
$(cat "$2")"
echo "$1: $(echo "$pinned" | grep -c .) theorems are closed under the global context"
