# The five roles of some partitions, in one pod so that they share a volume and can be backed up as one.
# To spread the sites, copy this set under another name with other PLIMSOLL_PARTITIONS; never raise its replicas.
# It needs the ConfigMap plimsoll-sites and the Secret plimsoll: see docs/operations.md.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: plimsoll
spec:
  serviceName: plimsoll
  replicas: 1
  selector:
    matchLabels: {app: plimsoll}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
  template:
    metadata:
      labels: {app: plimsoll}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise add variables of its own that start with PLIMSOLL_.
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 1654, fsGroup: 1654, seccompProfile: {type: RuntimeDefault}}
      volumes:
        - {name: sites, configMap: {name: plimsoll-sites}}
        - {name: tmp, emptyDir: {}}
      containers:
        - name: ingest
          image: plimsoll:0.2.0
          args: [run, /sites, --role, ingest, --urls, "http://0.0.0.0:5081"]
          ports: [{name: ingest, containerPort: 5081}]
          livenessProbe: {httpGet: {path: /healthz, port: 5081}, initialDelaySeconds: 60, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: 5081}}
          env: &env [{name: PLIMSOLL_PARTITIONS, value: 0-15}]
          envFrom: &secrets [{secretRef: {name: plimsoll}}]
          volumeMounts: &mounts [{name: data, mountPath: /data}, {name: sites, mountPath: /sites, readOnly: true}, {name: tmp, mountPath: /tmp}]
          resources: &resources {requests: {cpu: 100m, memory: 256Mi}, limits: {memory: 1Gi}}
          securityContext: &confined {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
        - name: fit
          image: plimsoll:0.2.0
          args: [run, /sites, --role, fit, --urls, "http://0.0.0.0:5082"]
          ports: [{name: fit, containerPort: 5082}]
          livenessProbe: {httpGet: {path: /healthz, port: 5082}, initialDelaySeconds: 60, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: 5082}}
          env: *env
          envFrom: *secrets
          volumeMounts: *mounts
          resources: *resources
          securityContext: *confined
        - name: simulate
          image: plimsoll:0.2.0
          args: [run, /sites, --role, simulate, --urls, "http://0.0.0.0:5083"]
          ports: [{name: simulate, containerPort: 5083}]
          livenessProbe: {httpGet: {path: /healthz, port: 5083}, initialDelaySeconds: 60, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: 5083}}
          env: *env
          envFrom: *secrets
          volumeMounts: *mounts
          resources: *resources
          securityContext: *confined
        - name: risk
          image: plimsoll:0.2.0
          args: [run, /sites, --role, risk, --urls, "http://0.0.0.0:5084"]
          ports: [{name: risk, containerPort: 5084}]
          livenessProbe: {httpGet: {path: /healthz, port: 5084}, initialDelaySeconds: 60, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: 5084}}
          env: *env
          envFrom: *secrets
          volumeMounts: *mounts
          resources: *resources
          securityContext: *confined
        - name: publish
          image: plimsoll:0.2.0
          args: [run, /sites, --role, publish, --urls, "http://0.0.0.0:5080"]
          ports: [{name: publish, containerPort: 5080}]
          livenessProbe: {httpGet: {path: /healthz, port: 5080}, initialDelaySeconds: 60, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: 5080}}
          env: *env
          envFrom: *secrets
          volumeMounts: *mounts
          resources: *resources
          securityContext: *confined
