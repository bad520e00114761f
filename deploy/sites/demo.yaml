# The site of the Compose stack. Its weather is synthetic, and its asset an illustration: replace this file with your own sites.
site: synthetic-demo
feeds:
  - {ndbc: DEMO1, history: 3y}
assets:
  - name: jacket
    variables:
      capacity: {distribution: lognormal, mean: 16, sd: 1.6}
    limit_states:
      overload: capacity - hs
    gaidai:
      limits: {hs: 16, wind_speed: 38}
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 2025-01-01}
alerts:
  - {name: storm, when: pf_now, above: 1e-4, clear_below: 1e-7, severity: critical}
