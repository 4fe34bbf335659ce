# LAS-log (Rai et al.): a favoured job's rank grows only with the logarithm of its service.
# For tight checks, add --engine virtual --set run.jobs=2000000.
arrivals: {type: poisson, load: 0.7}
classes:
  gold: {share: 3, service: {type: exponential, mean: 12ms}}
  plain: {share: 7, service: {type: exponential, mean: 12ms}}
policy: {type: las-log, favoured: gold, k: 1, unit: 1ms}
run: {jobs: 20000, seed: 1}
