# InfluxQL, the one language that InfluxDB 1.x, 2.x and 3.x share. Grafana fills in the variables from its environment.
apiVersion: 1
datasources:
  - name: Plimsoll
    uid: plimsoll
    type: influxdb
    access: proxy
    url: ${INFLUX_URL}
    isDefault: true
    jsonData:
      dbName: plimsoll
      httpHeaderName1: Authorization
    secureJsonData:
      httpHeaderValue1: Token ${INFLUX_TOKEN}
