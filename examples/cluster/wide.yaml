# Synthetic jobs on a cluster of 64 servers. Try --backfill none, or --policy sjf.
servers: 64
backfill: easy
arrivals: {type: poisson, load: 0.7}
classes:
  narrow: {share: 9, service: {type: exponential, mean: 1h}, width: [1, 2, 4], estimate: {factor: 3}}
  wide: {share: 1, service: {type: exponential, mean: 2h}, width: {values: [16, 48], weights: [3, 1]}, estimate: 8h}
policy: fcfs
