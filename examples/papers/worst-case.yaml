# The worst case of fixed priority (Schmitt): greedy sources come close to the bounds of their buckets.
# Eight classes of 10 Mbit/s with buckets of 2 Mbit share 100 Mbit/s, on which 1500 bytes take 120 us.
# The synthetic packets, of 40, 500 and 1500 bytes, have the paper's mean of 420 and deviation of 521.
# On threads the machine adds its lateness to each maximum, so use --engine virtual for verdicts.
arrivals: {type: greedy}
classes:
  c1: &class
    service: {type: empirical, values: [3.2us, 40us, 120us], weights: [5328, 3021, 1651]}
    bucket: {rate: 10%, burst: 20ms}
  c2: *class
  c3: *class
  c4: *class
  c5: *class
  c6: *class
  c7: *class
  c8: *class
policy: {type: priority, level: {c1: 8, c2: 7, c3: 6, c4: 5, c5: 4, c6: 3, c7: 2, c8: 1}}
run: {jobs: 100000, seed: 1}
