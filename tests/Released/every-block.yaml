# A site that uses every block of the site file that leaves something in a data folder.
site: bering
step: 6h
horizons: [6h, 24h]
feeds: [{push: {token_env: PUSH_TOKEN}}]
columns: {drawdown: level}
quality: {hs: {range: [0, 22], spike: [2, 5], flat: off}}
sensors: {channels: [line1], token_env: PUSH_TOKEN}
forecast: {csv: forecasts.csv}
assets:
  - name: jacket
    variables: {capacity: {distribution: lognormal, mean: 14, sd: 1.4}}
    limit_states: {overload: capacity - hs}
    gaidai: {limits: {hs: 18, wind_speed: 38}, horizon: 1y}
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
    weather_window: {length: 12h, below: 0.01, within: 24h}
  - name: floater
    responses: {heave: {inputs: [hs, tp], table: heave.csv}}
    limit_states: {riser: 30 - heave}
  - name: rig
    network:
      fails_with: flooding
      components:
        window: {load: hs^2, permissible: 110, cov: 0.3}
        pump: {probability: 0.02}
        flooding: {all: [window, pump]}
    gaidai: {limits: {line1: 1600}}
    fatigue: {line1: {stress: 0.0637, slope: 3, log_a: 10.778}}
  - name: solved
    responses: {heave: {inputs: [hs, tp], command: [python3, heave.py, "{hs}", "{tp}"], timeout: 1min}}
    limit_states: {stroke: 30 - heave}
  - name: riser
    variables: {capacity: {distribution: lognormal, mean: 13, sd: 1.5}}
    limit_states: {clash: capacity - hs}
    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
    riser:
      length: 500
      diameter: 0.268
      wall: 0.014
      modulus: 2.05e11
      mass_ratio: 1.52
      top_tension: 1.2241e6
      added_mass: 1
      damping: 0.01
      strouhal: 0.2
      lift: 0.28
      stall: 0.183
      modes: 3
      fatigue: {slope: 3, log_a: 11.764, knee_cycles: 1e6, slope_beyond: 5, allowed: 0.1}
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
alerts: [{name: storm, when: hs, above: 7, clear_below: 5, assets: [jacket]}]
hooks: [{webhook_env: HOOK}]
