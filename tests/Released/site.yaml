# A site that takes every command and every kind of push.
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
  - name: pipeline
    corrosion:
      diameter: 457.2
      wall: {distribution: lognormal, mean: 14.27, sd: 0.7135}
      yield: 456.5
      ultimate: 520
      model_error: {distribution: gumbel, mean: 1.026, sd: 0.2565}
      pressure: {mean: 9.45, cov: 0.02, correlation: 3mo}
      growth: {kind: lasting_rate, depth: {mean: 0.2919, cov: 0.61}, length: {mean: 0.4, cov: 0.15}}
      inspected: 1985-01-01
      defects: [{depth: 3.7, depth_cov: 0.09, length: 116, length_cov: 0.02}]
      repairs:
        leak: &repair {mean: 8w, cov: 0.4, goal: 10w, left: 0.3, restored: 0.8, loss_per_year: 0.2}
        burst: *repair
        rupture: *repair
alerts:
  - {name: storm, when: hs, above: 4, clear_below: 3, assets: [jacket]}
