arrivals: {type: poisson, load: 0.7}
classes:
  bulk: {service: {type: exponential, mean: 1ms}}
  gold: {service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {gold: 4}}
run: {jobs: 60}
