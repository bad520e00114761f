# The riser of Lim (2019), with customary values for the constants that it omits. Its figures are illustrative, and are flagged: it is too light for the wake model.
#   plimsoll replay examples/riser.yaml examples/data/storm.csv.gz --out out
site: illustrative-riser
feeds:
  - {ndbc: 44029, product: adcp}
assets:
  - name: riser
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
      modes: 9
      fatigue: {slope: 3, log_a: 11.764, knee_cycles: 1e6, slope_beyond: 5, allowed: 0.1}
alerts:
  - {name: worn, when: riser_years_left, below: 5, for: 1d}
