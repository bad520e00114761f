site: synthetic-demo
assets:
  - name: jacket
    variables:
      capacity: {distribution: lognormal, mean: 16, sd: 1.6}
    limit_states:
      overload: capacity - hs
    gaidai:
      limits: {hs: 16, wind_speed: 38}
      horizon: 1y
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 2021-01-01}
  - name: mooring
    variables:
      strength: {distribution: lognormal, mean: 5200, sd: 420}
    limit_states:
      tension: strength - (900 + 12*hs^2 + 1.4*wind_speed^2)
  - name: crane
    limit_states:
      swing: 4.5 - hs
    weather_window: {length: 6h, below: 0.1, within: 24h}
alerts:
  - {name: storm, when: pf_now, above: 1e-4, clear_below: 1e-7, severity: critical}
  - {name: storm coming, when: pf_next_24h, above: 0.01, clear_below: 0.001, assets: [jacket, mooring]}
