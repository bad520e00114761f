# The five roles on RabbitMQ, with InfluxDB, Grafana and a synthetic feed. Run deploy/make-env.sh once, then: docker compose up --build
x-plimsoll: &plimsoll
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, plimsoll-probe, /readyz]
    interval: 15s
    timeout: 5s
    start_period: 60s

x-role: &role
  <<: *plimsoll
  # The secrets that a site's hooks name go in this file too.
  env_file: [.env]
  environment:
    PLIMSOLL_BROKER: amqp://plimsoll:${RABBITMQ_PASSWORD:?run deploy/make-env.sh}@rabbitmq:5672
    PLIMSOLL_INFLUX: http://influxdb:8086?bucket=plimsoll&org=plimsoll
    # Remove this line to poll NDBC's own server.
    PLIMSOLL_NDBC_URL: http://demo:${PLIMSOLL_TOKEN:?run deploy/make-env.sh}@feed:5080
  volumes:
    - ./deploy/sites:/sites:ro
    - plimsoll:/data
  depends_on: [rabbitmq]

services:
  ingest:
    <<: *role
    command: [run, /sites, --role, ingest]
    depends_on: [rabbitmq, feed]
    # Observations and samples are pushed here.
    ports: ["127.0.0.1:5081:5080"]
  fit:
    <<: *role
    command: [run, /sites, --role, fit]
  simulate:
    <<: *role
    command: [run, /sites, --role, simulate]
  risk:
    <<: *role
    command: [run, /sites, --role, risk]
  publish:
    <<: *role
    command: [run, /sites, --role, publish]
    ports: ["127.0.0.1:5080:5080"]

  feed:
    <<: *plimsoll
    command: [demo, --feed]
    environment:
      PLIMSOLL_TOKEN: ${PLIMSOLL_TOKEN:?run deploy/make-env.sh}
    healthcheck:
      test: [CMD, plimsoll-probe, /healthz]
      interval: 15s

  rabbitmq:
    image: rabbitmq:4.1-management
    # RabbitMQ files its data under the host's name, which must therefore not change.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: plimsoll
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run deploy/make-env.sh}
    ports: ["127.0.0.1:15672:15672"]
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 30s
      timeout: 15s
      start_period: 60s

  influxdb:
    image: influxdb:2.7
    restart: unless-stopped
    environment:
      DOCKER_INFLUXDB_INIT_MODE: setup
      DOCKER_INFLUXDB_INIT_USERNAME: admin
      DOCKER_INFLUXDB_INIT_PASSWORD: ${INFLUX_PASSWORD:?run deploy/make-env.sh}
      DOCKER_INFLUXDB_INIT_ORG: plimsoll
      DOCKER_INFLUXDB_INIT_BUCKET: plimsoll
      DOCKER_INFLUXDB_INIT_ADMIN_TOKEN: ${PLIMSOLL_INFLUX_TOKEN:?run deploy/make-env.sh}
      INFLUXD_REPORTING_DISABLED: "true"
    ports: ["127.0.0.1:8086:8086"]
    volumes: ["influxdb:/var/lib/influxdb2", "influxdb-config:/etc/influxdb2"]
    healthcheck:
      test: [CMD, influx, ping]
      interval: 15s
      start_period: 30s

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run deploy/make-env.sh}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/plimsoll/fleet.json
      INFLUX_URL: http://influxdb:8086
      INFLUX_TOKEN: ${PLIMSOLL_INFLUX_TOKEN:?run deploy/make-env.sh}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/plimsoll:ro
      - grafana:/var/lib/grafana
    depends_on:
      influxdb:
        condition: service_healthy
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 15s
      start_period: 30s

volumes:
  plimsoll:
  rabbitmq:
  influxdb:
  influxdb-config:
  grafana:
