# yaml-language-server: $schema=site.schema.json
# A Plimsoll site: a place with feeds, and the structures whose risk is wanted there.
site: buoy-STATION

feeds:
  - ndbc: STATION
    # history: 30y             # how much of the station's archive the first start fetches
    # anemometer: 4.1          # its height in metres, to bring the wind to 10 m
# Further feeds fill in what the first lacks: {file: logger/*.csv}, {push: {token_env: PUSH_TOKEN}}, erddap, open_meteo or mqtt.

# step: 1h                     # the length of one sea state
# window: 30d                  # the recent past behind pf_window
# stale_after: 3h              # older data counts as unknown
# horizons: [6h, 24h]          # each gives a pf_next_* column
# forecast: {open_meteo: {latitude: 57.0, longitude: -177.7}}    # or {csv: forecasts.csv}

assets:
  # The numbers of this asset are an example. Replace them with your structure's.
  - name: jacket

    # A variable is a number, or a distribution: normal, lognormal, gumbel or weibull (mean, sd),
    # uniform (min, max) and others. It is drawn once, unless marked "per: step".
    variables:
      capacity: {distribution: lognormal, mean: 14, sd: 1.4}
      # scatter: {distribution: gumbel, mean: 1, sd: 0.08, per: step}

    # A response is learned from a table of solver runs, or from a solver. Formulas use it like a variable.
    # responses:
    #   surge: {inputs: [hs, tp], table: surge.csv}

    # The asset fails when any formula is 0 or less. Formulas see the variables above and the sea state:
    # hs hmax (m), tp tz (s), wind_speed wind_gust current_speed (m/s), wave_dir wind_dir current_dir (degrees),
    # pressure (hPa), air_temp sea_temp (deg C).
    limit_states:
      overload: capacity - hs

    # The next stretch of this length whose risk is below this level.
    # weather_window: {length: 12h, below: 0.001}

    # The probability that any of these channels passes its limit within the horizon.
    # gaidai:
    #   limits: {hs: 18, wind_speed: 38}
    #   horizon: 1y

    # A repair falls due at the acceptable reliability, starts after the delay, and takes the repair time.
    # resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 2020-01-01}

# Alerts on any figure, and where to send them. Try the hooks with "plimsoll hooks test".
alerts:
  - {name: storm, when: pf_now, above: 0.01, clear_below: 0.003, severity: critical}
  - {name: storm coming, when: pf_next_24h, above: 0.01, clear_below: 0.003}
# hooks: [{webhook: "http://127.0.0.1:9000/hook", secret_env: HOOK_SECRET}, {slack_env: SLACK_URL}]
