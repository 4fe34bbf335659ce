# Written by ripen tune.
arrivals: {type: poisson, load: 0.7}
classes:
  bulk: {service: {type: exponential, mean: 1ms}}
  gold: {service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {bulk: 1, gold: 1.9091}}
run: {jobs: 60}
expect:
  - wait.mean(bulk) / wait.mean(gold) = 1.5
