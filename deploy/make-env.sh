#!/bin/sh
# Writes .env beside docker-compose.yml, with a random value for each secret. It keeps a file that is there.
set -eu
file="$(dirname "$0")/../.env"
if [ -e "$file" ]; then
  echo "$file exists already, and is left as it is." >&2
  exit 0
fi

umask 077
for name in PLIMSOLL_TOKEN PLIMSOLL_INFLUX_TOKEN RABBITMQ_PASSWORD INFLUX_PASSWORD GRAFANA_PASSWORD; do
  echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
done >"$file"
echo "Wrote $file."
