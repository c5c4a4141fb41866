# A live economy on a cluster, with Prometheus and Grafana. From this folder:
#   GRAFANA_PASSWORD=... docker compose up --build
# Then open http://localhost:3000 (user admin) or the live page at http://localhost:8080.
# More workers, at any time:
#   docker compose up --detach --no-recreate --scale worker=4 worker
# The project's name is in .env, because docker-compose 1 refuses a name in this file.
services:
  keys:
    image: oikos:local
    build:
      context: ..
      dockerfile: docker/Dockerfile
    entrypoint: [start, keys]
    volumes: ["data:/data"]

  coordinator:
    image: oikos:local
    pull_policy: never
    entrypoint: [start, coordinator]
    command:
      - run
      - ${OIKOS_SCENARIO:-ks-mixed}
      - --set=simulation.periods=unlimited
      - --pace=10
      - --listen=${OIKOS_COORDINATOR:-coordinator:25520}
      - --nodes=1
      - --wait=300
      - --serve=${OIKOS_SERVE:-0.0.0.0:8080}
    depends_on:
      keys: {condition: service_completed_successfully}
    ports: ["127.0.0.1:8080:8080"]
    restart: on-failure
    stop_grace_period: 2m
    volumes: ["data:/data"]

  worker:
    image: oikos:local
    pull_policy: never
    entrypoint: [start, worker]
    command:
      - --join=${OIKOS_COORDINATOR:-coordinator:25520}
      - --threads=1
      - --wait=300
      - --serve=${OIKOS_SERVE:-0.0.0.0:8080}
    depends_on:
      keys: {condition: service_completed_successfully}
    deploy: {replicas: 2}
    # A coordinator that is stopped dismisses its workers, and needs them again when it is started.
    restart: unless-stopped
    volumes: ["data:/data:ro"]

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["../monitoring/prometheus:/etc/prometheus:ro"]

  grafana:
    image: grafana/grafana:12.1.0
    # The container checks the password. If Compose did, it would demand one for every command.
    entrypoint: [sh, /require-password, /run.sh]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:-}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/economy.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./require-password:/require-password:ro
      - ../monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ../monitoring/grafana/dashboards:/etc/grafana/dashboards:ro

volumes:
  data:
