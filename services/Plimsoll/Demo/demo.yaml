site: synthetic-demo
sensors: {channels: [line1, line2], every: 1h}
forecast: {csv: forecasts.csv}
assets:
  - name: jacket
    variables:
      capacity: {distribution: lognormal, mean: 16, sd: 1.6}
    limit_states:
      overload: capacity - hs
    gaidai:
      limits: {hs: 16, wind_speed: 38}
      horizon: 1y
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 2023-10-01}
  - name: mooring
    variables:
      strength: {distribution: lognormal, mean: 6200, sd: 500}
    limit_states:
      tension: strength - (900 + 12*hs^2 + 1.4*wind_speed^2)
    gaidai: {limits: {line1: 6200, line2: 6200}, horizon: 3h}
    fatigue:
      line1: {stress: 0.0637, slope: 3, log_a: 10.778, damage: 0.1}
operations:
  - {name: lift, limits: {hs: 3, wind_speed: 30 kn}, length: 6h}
  - {name: crew transfer, limits: {hs: 4, wind_speed: 35 kn}, length: 2h}
alerts:
  - name: storm coming
    when: pf_next_24h
    above: 0.01
    clear_below: 0.001
    assets: [jacket]
    action: Secure the deck, and prepare to take the crew off.
  - name: storm
    when: pf_now
    above: 1e-3
    clear_below: 1e-7
    severity: critical
    action: Stop production, and muster the crew.
