# A four-legged jacket in 70 m of water. Its figures are illustrative: the structure and the weather are invented.
#   plimsoll replay examples/jacket.yaml examples/data/storm.csv.gz --out out
site: illustrative-jacket
assets:
  - name: jacket
    variables:
      depth: 70
      resistance: {distribution: lognormal, mean: 900e6, sd: 110e6}     # against overturning, N m
      deck: 19                                                          # above still water, m
    formulas:
      # The bracing is counted into each leg's diameter. The largest wave has a period of about 0.9 Tp.
      waves: 4*morison_moment(largest_wave(hs, tz), 0.9*tp, current_speed, depth, 2.4, 1.05, 1.5)
      wind: wind_pressure(wind_speed, deck, deck + 20, 0.12) * 800 * (depth + deck + 10)
    limit_states:
      overturning: resistance - waves - wind
      air_gap: deck - largest_crest(hs, tz, depth)
alerts:
  - {name: storm, when: pf_now, above: 1e-4, clear_below: 1e-6, severity: critical}
