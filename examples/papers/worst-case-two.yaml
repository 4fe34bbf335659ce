# Two classes under fixed priority (Schmitt, Figures 5 to 11): greedy sources on 100 Mbit/s, with buckets of 200 ms of their rate.
# The packets are synthetic, as in worst-case.yaml. On threads the machine adds to each maximum, so use --engine virtual.
# The means in the manual are of 2 million Poisson arrivals with the buckets removed, and are known to 3% or better.
arrivals: {type: greedy}
classes:
  high:
    service: &packets {type: empirical, values: [3.2us, 40us, 120us], weights: [5328, 3021, 1651]}
    bucket: {rate: 20%, burst: 40ms}
  low:
    service: *packets
    bucket: {rate: 60%, burst: 120ms}
policy: {type: priority, level: {high: 1}}
run: {jobs: 100000, seed: 1}
