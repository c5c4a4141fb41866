# For the Compose file in docker/. Elsewhere, list each node's --serve address under static_configs.
global:
  scrape_interval: 2s
  scrape_timeout: 2s
  evaluation_interval: 5s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: oikos-coordinator
    static_configs:
      - targets: ["coordinator:8080"]

  # Compose gives the service's name one A record for each replica, so scaled workers are found.
  - job_name: oikos-workers
    dns_sd_configs:
      - names: [worker]
        type: A
        port: 8080
        refresh_interval: 5s
