# Least attained service on heavy-tailed sizes: short requests pass long ones, with no knowledge of sizes.
arrivals: {type: poisson, load: 0.8}
classes:
  lookup: {share: 9, service: {type: lognormal, mean: 2ms, cv: 1}}
  export: {share: 1, service: {type: bounded-pareto, shape: 1.5, min: 5ms, max: 2s}}
policy: las
run: {jobs: 60000, seed: 1}
