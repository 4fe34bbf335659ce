# Carra and Michiardi, Figure 2: with a spread over 1 to 2500, waits stay near that of FCFS.
buffer: 5000
arrivals: {type: closed}
classes:
  a2500: {service: {type: exponential, mean: 1s}}
  a2143: {service: {type: exponential, mean: 1s}}
  a1786: {service: {type: exponential, mean: 1s}}
  a1429: {service: {type: exponential, mean: 1s}}
  a1072: {service: {type: exponential, mean: 1s}}
  a715: {service: {type: exponential, mean: 1s}}
  a358: {service: {type: exponential, mean: 1s}}
  a1: {service: {type: exponential, mean: 1s}}
policy:
  type: additive
  a: {a2500: 2500, a2143: 2143, a1786: 1786, a1429: 1429, a1072: 1072, a715: 715, a358: 358, a1: 1}
run: {jobs: 130000, seed: 1}
