# Carra and Michiardi, Figure 4: waits in a swarm under proportional priority. Vary buffer for the curve.
system: swarm
peers: 10000
files: 40
copies: 5
requests: 10
buffer: 250
classes:
  b1: {service: {type: exponential, mean: 1s}}
  b2: {service: {type: exponential, mean: 1s}}
  b4: {service: {type: exponential, mean: 1s}}
  b10: {service: {type: exponential, mean: 1s}}
policy: {type: proportional, b: {b1: 1, b2: 2, b4: 4, b10: 10}}
run: {jobs: 3000000, seed: 1}
