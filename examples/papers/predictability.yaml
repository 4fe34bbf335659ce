# M/M/1 under LAS (Auchmann and Urvoy-Keller): the variance by size, and who is treated predictably.
# Variances are checked only under exact sharing: add --engine virtual --set run.jobs=2000000.
arrivals: {type: poisson, load: 0.8}
classes:
  job: {service: {type: exponential, mean: 0.8s}}
policy: las
run: {jobs: 40000, seed: 1}
