# The steel column of Okoro (2023), with steel's own modulus and with buckling counted as failure. Its figures are illustrative.
#   plimsoll optimize examples/problems/column.yaml --vary b=250:450 --vary t=5:40 --vary h=150:600 --minimize b*t+8*h --target 1.35e-3 --per life
#   plimsoll sensitivity examples/problems/column.yaml --out out
variables:                     # in N and mm
  b: 330
  t: 20
  h: 475
  b_made: {distribution: uniform, min: 0.65359, max: 1.34641}
  t_made: {distribution: uniform, min: 0.826795, max: 1.173205}
  h_made: {distribution: uniform, min: 0.480385, max: 1.519615}
  strength: {distribution: uniform, min: 296.077, max: 503.923}
  modulus: {distribution: uniform, min: 173627, max: 246373}
  bow: {distribution: uniform, min: 24.8038, max: 35.1962}
  load1: {distribution: uniform, min: 444115, max: 755885}
  load2: {distribution: uniform, min: 578756, max: 821244}
  load3: {distribution: uniform, min: 326795, max: 673205}
formulas:
  load: load1 + load2 + load3
  area: b*b_made * t*t_made
  depth: h*h_made
  euler: pi^2 * modulus * area * depth^2 / (2*8000^2)
limit_state: if(load < euler, strength - load*(1/(2*area) + bow/(area*depth)*euler/(euler - load)), -1000)
