# A corroding jacket with three welds. Its figures are illustrative: the structure, its table and its past are invented.
#   plimsoll replay examples/ageing-jacket.yaml examples/data/storm.csv.gz --out out
site: illustrative-ageing-jacket
assets:
  - name: jacket
    in_service: 2005-06-01
    design_life: 30y
    target: 1e-3
    variables:
      strength: {distribution: lognormal, mean: 2800, sd: 330}
      loss: {distribution: lognormal, mean: 0.012, sd: 0.004}      # of the strength in a year, once the coating is gone
    limit_states:
      collapse: strength*(1 - loss*max(0, age - 10)) - largest_wave(hs, tz)^2
    resilience: {acceptable_reliability: 0.98, delay: 6mo, repair: 3mo, since: 2005-06-01}

    motions:
      brace: {rao: data/brace-stress.csv}                          # MPa for each metre of wave amplitude
    detail_defaults:
      motion: brace
      assumed: {range: 17, cycles_per_year: 4e6}                   # until each season has been observed
      stress_error: {distribution: lognormal, mean: 1, sd: 0.25}
      sn_curve: {slope: 3, log_a: 11.764, kind: design}
      crack:                                                       # in mm and MPa
        initial_depth: {distribution: lognormal, mean: 0.15, sd: 0.1}
        critical_depth: 25
        c: {distribution: lognormal, mean: 5.86e-13, sd: 3.5e-13}
        m: 2.88
        unit: mm
        geometry: [[0.1, 1.9], [1, 1.3], [5, 1.05], [25, 1]]       # Y by depth
    details:
      node_a1: {factor: 0.95}
      node_a2: {factor: 0.85}
      node_b1: {factor: 0.62, target: 1e-4}
    inspection_methods:
      eddy_current: {x0: 0.45, b: 0.9}
    inspections:
      - {time: 2013-05-14, details: [node_a1, node_a2, node_b1], found: nothing}
      - {time: 2021-05-20, details: [node_a1, node_a2, node_b1], found: nothing}
alerts:
  - {name: inspect, when: fatigue_inspection_days, below: 180}
