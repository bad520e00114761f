# Marine operations at a site with no asset, and a campaign of them. Its limits and its alpha table are illustrative.
#   plimsoll replay examples/operations.yaml examples/data/storm.csv.gz --out out
#   plimsoll workability examples/operations.yaml examples/data/storm.csv.gz --out out
site: illustrative-works
position: {latitude: 55.7, longitude: 7.7}
anemometer: 10
operations:
  - name: lift
    length: 8h
    limits: {hs: 3.5, wind_speed: 25 kn}
    alpha: {hs: [2, 4], 12h: [0.8, 0.85], 24h: [0.75, 0.8]}
  - name: transfer
    length: 2h
    daylight: true
    limits:
      hs: {tp: [4, 8, 16], values: [2, 3, 3.5]}
  - name: cable-pull
    length: 12h
    motions:
      heave: {rao: data/heave-rao.csv}
    limits: {heave: 3 m, current_speed: 1.5 kn}
campaigns:
  - name: installation
    repeat: 3
    tasks:
      - {name: transit, length: 6h, limits: {hs: 4.5}}
      - lift
      - {operation: cable-pull, timing: pausable, least: 3h}
