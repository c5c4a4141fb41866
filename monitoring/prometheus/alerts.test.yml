# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 10s
tests:
  - name: a stall fires while simulating, but not while waiting for workers
    interval: 10s
    input_series:
      - {series: 'oikos_progress_age_seconds{instance="a",run="stuck"}', values: 0+10x20}
      - {series: 'oikos_phase{instance="a",run="stuck",phase="simulation"}', values: 1+0x20}
      - {series: 'oikos_progress_age_seconds{instance="b",run="waiting"}', values: 0+10x20}
      - {series: 'oikos_phase{instance="b",run="waiting",phase="starting"}', values: 1+0x20}
      - {series: 'oikos_phase{instance="b",run="waiting",phase="simulation"}', values: 0+0x20}
    alert_rule_test:
      - {eval_time: 1m, alertname: OikosRunStalled, exp_alerts: []}
      - eval_time: 2m
        alertname: OikosRunStalled
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, run: stuck}
            exp_annotations: {summary: Run stuck has not finished a period for over a minute.}

  - name: a long check is no stall, unless it stands still for a quarter of an hour
    interval: 10s
    input_series:
      - {series: 'oikos_progress_age_seconds{instance="a",run="r"}', values: 0+10x120}
      - {series: 'oikos_phase{instance="a",run="r",phase="simulation"}', values: 0+0x120}
      - {series: 'oikos_phase{instance="a",run="r",phase="check"}', values: 1+0x120}
    alert_rule_test:
      - {eval_time: 10m, alertname: OikosRunStalled, exp_alerts: []}
      - {eval_time: 10m, alertname: OikosCheckStalled, exp_alerts: []}
      - eval_time: 17m
        alertname: OikosCheckStalled
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, run: r}
            exp_annotations: {summary: The check of run r has not moved for over 15 minutes.}

  - name: of the runs that are gone, only one that was last seen under way has crashed
    interval: 10s
    input_series:
      - {series: 'oikos_phase{instance="a",run="killed",phase="check"}', values: 1 1 1 stale}
      - {series: 'oikos_phase{instance="a",run="killed",phase="complete"}', values: 0 0 0 stale}
      - {series: 'oikos_phase{instance="b",run="done",phase="check"}', values: 1 1 0 stale}
      - {series: 'oikos_phase{instance="b",run="done",phase="complete"}', values: 0 0 1 stale}
      - {series: 'oikos_phase{instance="c",run="broken",phase="training"}', values: 1 1 0 stale}
      - {series: 'oikos_phase{instance="c",run="broken",phase="failed"}', values: 0 0 1 stale}
      - {series: 'oikos_phase{instance="d",run="going",phase="training"}', values: 1+0x120}
    alert_rule_test:
      - {eval_time: 20s, alertname: OikosRunCrashed, exp_alerts: []}
      - eval_time: 2m
        alertname: OikosRunCrashed
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, run: killed, phase: check}
            exp_annotations:
              summary: Run killed stopped answering before its end. It has crashed, or cannot be reached.
      - eval_time: 2m
        alertname: OikosRunFailed
        exp_alerts:
          - exp_labels: {severity: critical, instance: c, run: broken, phase: failed}
            exp_annotations: {summary: Run broken has failed. Its output says why.}
      - {eval_time: 18m, alertname: OikosRunCrashed, exp_alerts: []}

  - name: a lost worker fires for five minutes
    interval: 10s
    input_series:
      - {series: 'oikos_recoveries_total{run="r"}', values: 0+0x6 1+0x60}
    alert_rule_test:
      - {eval_time: 1m, alertname: OikosNodeLost, exp_alerts: []}
      - eval_time: 2m
        alertname: OikosNodeLost
        exp_alerts:
          - exp_labels: {severity: warning, run: r}
            exp_annotations: {summary: Run r lost a worker and replayed from a checkpoint.}
      - {eval_time: 8m, alertname: OikosNodeLost, exp_alerts: []}

  - name: a large error fires only late in training
    interval: 10s
    input_series:
      - {series: 'oikos_learning_euler_error_ratio{run="bad"}', values: 0.3+0x10}
      - {series: 'oikos_learning_step{run="bad"}', values: 0+100x10}
      - {series: 'oikos_learning_planned_steps{run="bad"}', values: 1000+0x10}
      - {series: 'oikos_learning_euler_error_ratio{run="good"}', values: 0.3 0.1 0.001+0x8}
      - {series: 'oikos_learning_step{run="good"}', values: 0+100x10}
      - {series: 'oikos_learning_planned_steps{run="good"}', values: 1000+0x10}
    alert_rule_test:
      - {eval_time: 40s, alertname: OikosLearningDiverged, exp_alerts: []}
      - eval_time: 90s
        alertname: OikosLearningDiverged
        exp_alerts:
          - exp_labels: {severity: critical, run: bad}
            exp_annotations: {summary: Run bad has an Euler error above 5% late in training.}
