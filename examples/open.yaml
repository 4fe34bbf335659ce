# Four classes at load 0.9. Kleinrock's exact formula holds, and the heavy-traffic limit is still far off.
arrivals: {type: poisson, load: 0.9}
classes:
  bulk:   {service: {type: exponential, mean: 1ms}}
  bronze: {service: {type: exponential, mean: 1ms}}
  silver: {service: {type: exponential, mean: 1ms}}
  gold:   {service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {bulk: 1, bronze: 2, silver: 4, gold: 10}}
run: {jobs: 100000, seed: 1}
