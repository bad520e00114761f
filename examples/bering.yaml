# A jacket near NDBC buoy 46035 in the Bering Sea. Its capacity, in metres of wave height, is an illustration.
site: bering
feeds:
  - ndbc: 46035
assets:
  - name: jacket
    variables:
      capacity: {distribution: lognormal, mean: 14, sd: 1.4}
    limit_states:
      overload: capacity - hs
