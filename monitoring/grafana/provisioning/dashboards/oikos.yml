apiVersion: 1
providers:
  - name: Oikos
    folder: Oikos
    type: file
    options:
      path: /etc/grafana/dashboards
