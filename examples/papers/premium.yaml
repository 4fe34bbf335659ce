# Premium service (May et al.): at most three tagged packets are present, and they go first.
arrivals: {type: poisson, load: 0.8}
classes:
  premium: {share: 5, limit: 3, service: {type: exponential, mean: 1ms}}
  other: {share: 3, service: {type: exponential, mean: 1ms}}
policy: {type: priority, level: {premium: 1}, preemptive: true}
run: {jobs: 60000, seed: 1}
