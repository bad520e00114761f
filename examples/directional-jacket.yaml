# A jacket near NDBC buoy 46035 that is stronger on its diagonals. Its numbers are illustrations.
site: bering-jacket
feeds:
  - ndbc: 46035
assets:
  - name: jacket
    variables:
      design_wave: 29       # m
      depth: 100
      deck: 21              # underside above mean sea level
      strength: {distribution: lognormal, mean: 1, sd: 0.12}
      tide: {distribution: uniform, min: -1, max: 1, per: step}
    formulas:
      # The reserve strength ratio from north, north-east and so on. The buoy has no wave direction before 2017.
      reserve: sector(wind_dir, [1.8, 2.1, 1.9, 2.1, 1.8, 2.1, 1.9, 2.1])
      surge: 0.01*(1013 - pressure)
    limit_states:
      collapse: reserve*strength - (largest_wave(hs, tz)/design_wave)^2
      air_gap: deck - largest_crest(hs, tz, depth) - tide - surge
