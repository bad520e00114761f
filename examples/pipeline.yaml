# The corroding gas pipeline of Okoro (2023). Its figures are illustrative: the dates and the weather are invented.
#   plimsoll replay examples/pipeline.yaml examples/data/storm.csv.gz --out out
site: illustrative-pipeline
assets:
  - name: export line
    corrosion:                 # in mm and MPa
      diameter: {distribution: normal, mean: 457.2, sd: 13.716}
      wall: {distribution: lognormal, mean: 14.27, sd: 0.7135}
      yield: {distribution: normal, mean: 456.5, sd: 11.4125}
      ultimate: {distribution: lognormal, mean: 520, sd: 19.24}
      model_error: {distribution: gumbel, mean: 1.026, sd: 0.2565}
      pressure: {mean: 9.45, cov: 0.02, correlation: 3mo}

      # With "kind: lasting_rate", each defect keeps one uncertain rate, and failure is hundreds of times as likely.
      growth: {kind: gamma_process, depth: {mean: 0.2919, cov: 0.61}, length: {mean: 0.4, cov: 0.15}, correlation: 0.7}
      inspected: 2005-02-06
      defects:
        - {depth: 2.4, depth_cov: 0.05, length: 50, length_cov: 0.08}
        - {depth: 2.5, depth_cov: 0.03, length: 70, length_cov: 0.03}
        - {depth: 2.2, depth_cov: 0.07, length: 94, length_cov: 0.02}
        - {depth: 3.7, depth_cov: 0.11, length: 75, length_cov: 0.03}
        - {depth: 3.7, depth_cov: 0.09, length: 116, length_cov: 0.02}
        - {depth: 2.9, depth_cov: 0.10, length: 118, length_cov: 0.03}
      repairs:
        leak: {mean: 8w, cov: 0.4, goal: 10w, left: 0.3, restored: 0.8, loss_per_year: 0.2}
        burst: {mean: 11w, cov: 0.7, goal: 15w, left: 0.3, restored: 0.8, loss_per_year: 0.2}
        rupture: {mean: 13w, cov: 0.3, goal: 15w, left: 0.3, restored: 0.8, loss_per_year: 0.2}
alerts:
  - {name: inspect, when: pipe_pf_year, above: 1e-3}
