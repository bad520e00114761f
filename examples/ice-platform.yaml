# A gravity platform among icebergs, after Ramadhani (2023). Its figures are illustrative: the structure, the ice and the weather are invented.
#   plimsoll replay examples/ice-platform.yaml examples/data/storm.csv.gz --out out
site: illustrative-ice-platform
assets:
  - name: platform
    variables:
      resistance: {distribution: lognormal, mean: 900e6, sd: 100e6}     # against sliding, N

      # Five of a year's 8,766 hours bring an iceberg. This is its length at the waterline, m.
      berg: {distribution: mixture, per: step, parts: [{weight: 8761, distribution: constant, value: 0}, {weight: 5, distribution: lognormal, mean: 80, sd: 35}]}
    formulas:
      mass: 1.5 * 1000*berg^3     # with the added mass, kg
    limit_states:
      sliding: resistance - iceberg_force(berg, wind_speed, current_speed, hs, 0.05, mass, 5e7)
    resilience: {acceptable_reliability: 0.99, delay: 1y, repair: 1y, since: 2025-01-01}
