apiVersion: 1
providers:
  - name: plimsoll
    folder: Plimsoll
    type: file
    options:
      path: /etc/grafana/plimsoll
