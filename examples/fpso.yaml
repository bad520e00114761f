# A spread-moored FPSO with RAOs by heading. Its figures are illustrative: the vessel, its tables and its data are invented.
#   plimsoll replay examples/fpso.yaml examples/data/veering-storm.csv.gz --out out
site: illustrative-fpso
assets:
  - name: fpso
    vessel: {raos: data/hull-raos.csv, rotations: degrees, phases: lead, heading: 225}
    spectrum: {spreading: {n: 4}}     # for seas without a measured spectrum
    motions:
      roll: {mode: roll, statistic: largest_either_side}                                              # degrees
      porch: {mode: heave, at: [-40, 24, 0], statistic: largest_either_side}                          # m
      flare: {mode: sway, at: [110, 0, 70], quantity: deck_acceleration, statistic: largest_either_side}     # m/s²
      drift: {drift: data/surge-drift.csv, mass: 2e8, stiffness: 6e5, damping: 0.15}                  # m
    repeat:
      i: {bearing: [0, 90, 180, 270]}     # of each group of anchors
    variables:
      strength$i: {distribution: lognormal, mean: 14000, sd: 900}     # kN
    formulas:
      offset: drift(hs, tp) + 3000*wind_pressure(wind_speed, 0, 35, 0.12)/6e5
      tension$i: interp(max(0, offset*cos((wave_dir - $bearing)*pi/180)), [0, 5, 10, 15], [1500, 3000, 7000, 15000])
      tension: max(tension1, tension2, tension3, tension4)
    limit_states:
      process_trip: 18 - roll(hs, tp)
      riser_stroke: 14 - porch(hs, tp)
      flare_tower: 8 - flare(hs, tp)
      line$i: strength$i - tension$i
    publish: [roll, porch, tension]
alerts:
  - {name: storm, when: pf_next_24h, above: 0.01, clear_below: 0.003}
  - {name: rolling, when: roll, above: 10, clear_below: 8}
