# A leg under waves and wind, for 'plimsoll reliability'. All its numbers are illustrations.
variables:
  hs: {distribution: weibull, scale: 2.8, shape: 1.5}
  tz: {distribution: lognormal, mean: 7, sd: 1.4}
  wind: {distribution: gumbel, mean: 10, sd: 4}
  drag: {distribution: uniform, min: 0.8, max: 1.2}
  resistance: {distribution: lognormal, mean: 145, sd: 14.5}
correlations:
  - {between: [hs, tz], copula: 0.6}
  - {between: [hs, wind], copula: 0.7}
  - {between: [tz, wind], copula: 0.3}
limit_state: resistance - drag*(hs^2/sqrt(tz) + 0.03*wind^2)
