# Carra and Michiardi, Figure 2: each job draws b from 1 to 50, and the longest waits are many times the mean.
buffer: 5000
arrivals: {type: closed}
classes:
  all: {service: {type: exponential, mean: 1s}}
policy: {type: proportional, b: {type: uniform, min: 1, max: 50}}
run: {jobs: 1000000, seed: 1}
