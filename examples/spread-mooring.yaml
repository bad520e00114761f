# A vessel on twelve lines, which is lost when two part. Its figures are illustrative: the vessel, its tables and its data are invented.
#   plimsoll replay examples/spread-mooring.yaml examples/data/storm.csv.gz --out out
site: illustrative-spread-mooring
assets:
  - name: vessel
    repeat:
      i: {bearing: [35, 45, 55, 125, 135, 145, 215, 225, 235, 305, 315, 325]}     # of each line's anchor
    variables:
      heading: 225
      from: 40      # the weather's direction, which these data lack; a real site writes wave_dir
    motions:
      heave: {rao: data/heave-rao.csv}
      drift: {drift: data/surge-drift.csv, mass: 1e8, stiffness: 2.8e5, damping: 0.1}
    formulas:
      offset: drift(hs, tp) + 1100*wind_pressure(wind_speed, 0, 25, 0.12)/2.8e5
      # The weather pushes the vessel away from the anchors on its side. The table gives kN for the stretch in m.
      stretch$i: max(0, offset*cos((from - $bearing)*pi/180))
      tension$i: interp(stretch$i, [0, 2, 4, 6], [1500, 3000, 7000, 15000])
      stroke: lookup(angle_between(from, heading), [45, 135], [12, 10, 11])
    limit_states:
      riser_stroke: stroke - heave(hs, tp)
    network:
      fails_with: mooring
      components:
        line$i: {load: tension$i, median: 14000, cov: 0.08}
        mooring: {at_least: 2, of: [line$i]}
alerts:
  - {name: storm, when: pf_now, above: 1e-3, clear_below: 1e-5}
