# Synthetic tasks on one CPU: two that never sleep, and two editors that mostly do.
# Compare with --set policy.type=o1 and --set policy.type=eevdf.
arrivals: {type: tasks}
classes:
  build: {service: {type: constant, mean: 50ms}}
  backup: {service: {type: constant, mean: 50ms}}
  editor:
    tasks: 2
    service: {type: exponential, mean: 2ms}
    sleep: {type: exponential, mean: 100ms}
policy: {type: cfs, nice: {backup: 5}}
run: {jobs: 4000}
