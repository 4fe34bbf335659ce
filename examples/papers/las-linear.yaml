# LAS-linear (Rai et al.): favoured jobs lose rank five times more slowly than the others.
# For tight checks, add --engine virtual --set run.jobs=2000000.
arrivals: {type: poisson, load: 0.7}
classes:
  gold: {share: 3, service: {type: exponential, mean: 12ms}}
  plain: {share: 7, service: {type: exponential, mean: 12ms}}
policy: {type: las-linear, favoured: gold, k: 5, unit: 1ms}
run: {jobs: 20000, seed: 1}
