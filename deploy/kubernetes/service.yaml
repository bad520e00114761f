apiVersion: v1
kind: Service
metadata:
  name: plimsoll
spec:
  clusterIP: None
  # While the broker is down the dashboard is needed most: it says that the figures are stale.
  publishNotReadyAddresses: true
  selector: {app: plimsoll}
  ports:
    - {name: dashboard, port: 5080, targetPort: publish}
    - {name: push, port: 5081, targetPort: ingest}
