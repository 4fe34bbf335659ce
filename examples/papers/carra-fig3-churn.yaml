# Carra and Michiardi, Figure 3: `predict` gives their ratio near 17 under churn, and `run` measures it.
system: swarm
peers: 10000
files: 40
copies: 5
requests: 10
buffer: 250
online: {type: exponential, mean: 500min}
classes:
  b1: {service: {type: exponential, mean: 1min}}
  b2: {service: {type: exponential, mean: 1min}}
  b4: {service: {type: exponential, mean: 1min}}
  b10: {service: {type: exponential, mean: 1min}}
policy: {type: proportional, b: {b1: 1, b2: 2, b4: 4, b10: 10}}
run: {jobs: 3000000, seed: 1}
