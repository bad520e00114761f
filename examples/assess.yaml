# A deck near NDBC buoy 46035, with the annual probability that is accepted. Its numbers are illustrations.
site: bering-assessment
feeds:
  - ndbc: 46035
assets:
  - name: platform
    target: 1e-3
    design_levels:
      hs: {years: 100, level: 17}
    variables:
      deck: 24              # underside above mean sea level, m
      strength: {distribution: lognormal, mean: 1500, sd: 180}
    limit_states:
      air_gap: deck - largest_crest(hs, tz, 100)
      collapse: strength - largest_wave(hs, tz)^2
