# M/M/1 under LAS (Auchmann and Urvoy-Keller): the variance by size, and who is treated predictably.
# The variances are checked only under exact sharing, so run it with --engine virtual.
arrivals: {type: poisson, load: 0.8}
classes:
  job: {service: {type: exponential, mean: 0.8s}}
policy: las
run: {jobs: 40000, seed: 1}
