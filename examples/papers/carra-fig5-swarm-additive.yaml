# Carra and Michiardi, Figure 5: waits in a swarm under additive priority. Vary buffer for the curve.
system: swarm
peers: 10000
files: 40
copies: 5
requests: 10
buffer: 250
classes:
  a100: {service: {type: exponential, mean: 1s}}
  a50: {service: {type: exponential, mean: 1s}}
  a20: {service: {type: exponential, mean: 1s}}
  a5: {service: {type: exponential, mean: 1s}}
policy: {type: additive, a: {a100: 100, a50: 50, a20: 20, a5: 5}}
run: {jobs: 3000000, seed: 1}
