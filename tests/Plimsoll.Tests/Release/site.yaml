# A site that has something in every kind of store, and takes every command.
site: bering
feeds:
  - ndbc: 46035
  - push: {token_env: PUSH_TOKEN}
sensors: {channels: [line1], token_env: PUSH_TOKEN}
assets:
  - name: jacket
    variables:
      capacity: {distribution: lognormal, mean: 14, sd: 1.4}
    limit_states:
      overload: capacity - hs
    network:
      fails_with: flooding
      components:
        window: {load: "hs^2 + 0.01*wind_speed^2", permissible: 110, cov: 0.3}
        pump: {probability: 0.02}
        flooding: {all: [window, pump]}
    gaidai: {limits: {line1: 1600}}
    fatigue:
      line1: {stress: 0.0637, slope: 3, log_a: 10.778}
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
alerts:
  - {name: storm, when: hs, above: 4, clear_below: 3}
