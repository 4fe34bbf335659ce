# Carra and Michiardi, section 5.1: under their eMule, a credit of 1 takes 10 times as long as one of 10.
buffer: 1000
arrivals: {type: closed}
classes:
  low: {service: {type: exponential, mean: 10min}}
  high: {service: {type: exponential, mean: 10min}}
policy: {type: emule, rules: paper, credit: {low: 1, high: 10}}
run: {jobs: 100000, seed: 1}
expect:
  - response.mean(low) / response.mean(high) = 10
