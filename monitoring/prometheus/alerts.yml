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

      # The check has no periods, and one of its stages can take minutes.
      - alert: OikosCheckStalled
        expr: >
          oikos_progress_age_seconds > 900
          and on (instance, run) oikos_phase{phase="check"} == 1
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "The check of run {{ $labels.run }} has not moved for over 15 minutes."

      # A coordinator waits for one more scrape before it exits, so a run that has ended was last seen as such.
      - alert: OikosRunCrashed
        expr: >
          last_over_time(oikos_phase{phase=~"starting|training|simulation|check"}[15m]) == 1
          unless on (instance, run) oikos_phase
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "Run {{ $labels.run }} stopped answering before its end. It has crashed, or cannot be reached."

      - alert: OikosRunFailed
        expr: last_over_time(oikos_phase{phase="failed"}[15m]) == 1
        labels: {severity: critical}
        annotations:
          summary: "Run {{ $labels.run }} has failed. Its output says why."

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
