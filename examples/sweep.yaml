# How the load and gold's coefficient share out the waiting. Run it with: ripen sweep examples/sweep.yaml
arrivals: {type: poisson, load: 0.8}
classes:
  bulk: {service: {type: exponential, mean: 1ms}}
  gold: {service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {bulk: 1, gold: 4}}
run: {jobs: 200000, seed: 1}
sweep:
  vary:
    arrivals.load: [0.5, 0.8, 0.9]
    policy.b.gold: [2, 8]
  replications: 5
