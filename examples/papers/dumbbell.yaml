# Synthetic web traffic over TCP through one bottleneck (Rai et al.): transfer time by flow size.
# Compare with --policy fcfs.
system: link
link: {rate: 3Mbit/s, delay: 50ms, buffer: 60}
arrivals: {type: web, load: 0.73}
classes:
  web: {packets: {type: bounded-pareto, shape: 1.2, min: 2, max: 10000}}
policy: las
run: {jobs: 1000000, seed: 1}
