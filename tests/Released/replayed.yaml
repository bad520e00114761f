# A site with every setting by which a replay decides whether it may resume in a data folder.
site: replayed
step: 6h
quality: {hs: {range: [0, 22], spike: [2, 5], flat: off}, tp: {rate: 9, flat: [2d, 3d]}}
assets:
  - name: jacket
    variables: {capacity: {distribution: lognormal, mean: 14, sd: 1.4}}
    limit_states: {overload: capacity - hs}
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
  - {name: crane, limit_states: {swing: 3 - hs}}
alerts: [{name: storm, when: hs, above: 7, clear_below: 5, for: 6h, severity: critical}]
