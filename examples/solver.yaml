# A floater whose heave comes from a program. Plimsoll chooses the runs, and keeps their results beside this file.
site: bering-solver
feeds:
  - ndbc: 46035
assets:
  - name: floater
    variables:
      stroke: {distribution: lognormal, mean: 30, sd: 2}
    responses:
      heave:
        inputs: [hs, tp]
        command: [python3, heave.py, "{hs}", "{tp}"]
        timeout: 1min
    limit_states:
      riser: stroke - heave
