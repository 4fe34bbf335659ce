# At load 0.8, Kleinrock's formula says that coefficients of 1 and 6 make bulk wait three times as long as gold.
arrivals: {type: poisson, load: 0.8}
classes:
  bulk: {service: {type: exponential, mean: 1ms}}
  gold: {service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {bulk: 1, gold: 6}}
expect:
  - wait.mean(bulk) / wait.mean(gold) = 3
