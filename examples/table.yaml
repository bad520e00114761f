# A floater whose heave comes from a table of runs. These were made with heave.py.
site: bering-table
feeds:
  - ndbc: 46035
assets:
  - name: floater
    variables:
      stroke: {distribution: lognormal, mean: 30, sd: 2}
    responses:
      heave: {inputs: [hs, tp], table: heave.csv}
    limit_states:
      riser: stroke - heave
