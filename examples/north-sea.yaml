# A floater's heave in the North Sea climate of Lim (2019), which is stated here and not fitted. Its figures are illustrative.
#   plimsoll extremes examples/north-sea.yaml --of lift --simulate --out out
site: illustrative-north-sea
step: 30min
assets:
  - name: floater
    variables:
      height:
        distribution: mixture
        per: step
        parts:
          - {weight: 0.6733, distribution: lognormal, mean: 2.67918, sd: 1.96654, max: 2.9}
          - {weight: 0.3267, distribution: weibull, scale: 2.691, shape: 1.503, min: 2.9}
      spread: {distribution: normal, mean: 0, sd: 1, per: step}
    motions:
      heave: {rao: data/heave-rao.csv}
    formulas:
      period: exp(1.134 + 0.892*height^0.225 + spread*sqrt(0.005 + 0.12*exp(-0.455*height)))
      lift: heave(height, period)
    limit_states:
      stroke: 14 - lift
