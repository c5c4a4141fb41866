groups:
  - name: oikos
    rules:
      - alert: OikosRunStalled
        expr: >
          oikos_progress_age_seconds > 60
          and on (instance, run) oikos_phase{phase=~"training|simulation"} == 1
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "Run {{ $labels.run }} has not finished a period for over a minute."

      - alert: OikosNodeLost
        expr: increase(oikos_recoveries_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Run {{ $labels.run }} lost a worker and replayed from a checkpoint."

      # Untrained policies have large errors, so only the second half of training counts.
      - alert: OikosLearningDiverged
        expr: >
          oikos_learning_euler_error_ratio > 0.05
          and oikos_learning_step > oikos_learning_planned_steps / 2
        for: 10s
        labels: {severity: critical}
        annotations:
          summary: "Run {{ $labels.run }} has an Euler error above 5% late in training."
