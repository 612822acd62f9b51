#!/bin/sh
# `confined.sh COMMAND...` runs the command in a network namespace that has only loopback.
[ "$(id -u)" = 0 ] || as_user="--user --map-current-user --keep-caps"
exec unshare $as_user --net sh -c 'ip link set lo up && exec "$@"' sh "$@"
