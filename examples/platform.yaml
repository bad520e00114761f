# A platform loaded by waves and wind together, with every optional figure. All its numbers are illustrations.
site: bering-platform
feeds:
  - ndbc: 46035
assets:
  - name: platform
    variables:
      resistance: {distribution: lognormal, mean: 130, sd: 13}
      drag: {distribution: uniform, min: 0.8, max: 1.2}
      scatter: {distribution: gumbel, mean: 1, sd: 0.1, per: step}
      wind_factor: 0.03
    limit_states:
      base_shear: resistance - drag*scatter*(hs^2/sqrt(tz) + wind_factor*wind_speed^2)
    gaidai:
      limits: {hs: 18, wind_speed: 38}
      horizon: 1y
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
