# Carra and Michiardi, Figure 2: with b spread over 1 to 50, the longest waits are many times the mean.
buffer: 5000
arrivals: {type: closed}
classes:
  b1: {service: {type: exponential, mean: 1s}}
  b8: {service: {type: exponential, mean: 1s}}
  b15: {service: {type: exponential, mean: 1s}}
  b22: {service: {type: exponential, mean: 1s}}
  b29: {service: {type: exponential, mean: 1s}}
  b36: {service: {type: exponential, mean: 1s}}
  b43: {service: {type: exponential, mean: 1s}}
  b50: {service: {type: exponential, mean: 1s}}
policy:
  type: proportional
  b: {b1: 1, b8: 8, b15: 15, b22: 22, b29: 29, b36: 36, b43: 43, b50: 50}
run: {jobs: 130000, seed: 1}
