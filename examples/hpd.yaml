# Waits in the ratios 1 : 2 : 4 : 8 at any load. hpd comes near them without knowing the load, while proportional priority
# reaches them only as the load tends to 1. Below load 0.79 no policy can. Run it with: ripen sweep examples/hpd.yaml
arrivals: {type: poisson, load: 0.9}
classes:
  gold:   {service: {type: exponential, mean: 1ms}}
  silver: {service: {type: exponential, mean: 1ms}}
  bronze: {service: {type: exponential, mean: 1ms}}
  bulk:   {service: {type: exponential, mean: 1ms}}
policy: {type: hpd, d: {gold: 1, silver: 2, bronze: 4, bulk: 8}}
run: {jobs: 500000, seed: 1}
sweep:
  vary:
    arrivals.load: [0.75, 0.8, 0.85, 0.9, 0.95]
    policy:
      - {type: hpd, d: {gold: 1, silver: 2, bronze: 4, bulk: 8}}
      - {type: proportional, b: {gold: 8, silver: 4, bronze: 2, bulk: 1}}
