# Additive priority in heavy traffic. Theorem 3 says that bulk waits 50 ms longer than gold.
servers: 1
buffer: 250
arrivals: {type: closed}
classes:
  bulk: {share: 3, service: {type: exponential, mean: 1ms}}
  gold: {share: 1, service: {type: exponential, mean: 1ms}}
policy: {type: additive, a: {bulk: 50ms, gold: 0}}
run: {jobs: 60000, seed: 1}
