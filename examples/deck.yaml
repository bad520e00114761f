# A deck that must stay above the crests near NDBC buoy 46035. Its height, in metres, and the scatter of the crests are illustrations.
site: bering-deck
feeds:
  - ndbc: 46035
assets:
  - name: deck
    variables:
      deck: 22
      crest: {distribution: gumbel, mean: 0.95, sd: 0.1, per: step}
    limit_states:
      air_gap: deck - crest*hs
