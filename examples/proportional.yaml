# Proportional priority in heavy traffic. Theorem 1 says that bulk waits four times as long as gold.
servers: 1
buffer: 250                 # waiting places
arrivals: {type: closed}    # always full: each departure is replaced at once
classes:
  bulk: {share: 3, service: {type: exponential, mean: 1ms}}
  gold: {share: 1, service: {type: exponential, mean: 1ms}}
policy: {type: proportional, b: {bulk: 1, gold: 4}}
run: {jobs: 60000, seed: 1}
expect:
  - wait.mean(bulk) / wait.mean(gold) = 4
  - wait.p99(gold) <= 150ms
