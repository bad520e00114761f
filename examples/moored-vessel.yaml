# A moored vessel, with two measured line tensions. Its figures are illustrative: the vessel, its tables and its data are invented.
#   plimsoll replay examples/moored-vessel.yaml examples/data/storm.csv.gz examples/data/tensions.csv.gz --out out
site: illustrative-vessel
sensors:
  channels: [{name: line1, min: 0, max: 20000}, {name: line2, min: 0, max: 20000}]     # kN
assets:
  - name: vessel
    variables:
      stiffness: 2.8e5                                        # of the mooring, N/m
      reach: {distribution: lognormal, mean: 24, sd: 2}       # the offset at which a line parts, m
    motions:
      heave: {rao: data/heave-rao.csv}
      surge: {drift: data/surge-drift.csv, mass: 1e8, stiffness: 2.8e5, damping: 0.1}
    formulas:
      pushed: (1100*wind_pressure(wind_speed, 0, 25, 0.12) + current_force(current_speed, 600, 0.8)) / stiffness
    limit_states:
      offset: reach - surge(hs, tp) - pushed
      riser_stroke: 11 - heave(hs, tp)
    gaidai: {limits: {line1: 5000, line2: 5000}, horizon: 3h}
    fatigue:
      # Studless chain of 100 mm: 0.0637 MPa for each kN.
      line1: {stress: 0.0637, slope: 3, log_a: 10.778, damage: 0.1, allowed: 0.33}
      line2: {stress: 0.0637, slope: 3, log_a: 10.778, damage: 0.1, allowed: 0.33}
alerts:
  - {name: tension, when: gaidai_pf, above: 0.001, clear_below: 0.0001}
  - {name: worn, when: fatigue_used, above: 0.8}
