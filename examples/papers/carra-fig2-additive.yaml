# Carra and Michiardi, Figure 2: each job draws a from 1 to 2500, and waits stay near that of FCFS.
buffer: 5000
arrivals: {type: closed}
classes:
  all: {service: {type: exponential, mean: 1s}}
policy: {type: additive, a: {type: uniform, min: 1, max: 2500}}
run: {jobs: 1000000, seed: 1}
