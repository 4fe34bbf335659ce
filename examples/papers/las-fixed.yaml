# LAS-fixed (Rai et al.): favoured jobs always rank as others do after 10 units of service.
# For tight checks, add --engine virtual --set run.jobs=2000000.
arrivals: {type: poisson, load: 0.7}
classes:
  gold: {share: 3, service: {type: exponential, mean: 12ms}}
  plain: {share: 7, service: {type: exponential, mean: 12ms}}
policy: {type: las-fixed, favoured: gold, k: 10, unit: 1ms}
run: {jobs: 20000, seed: 1}
