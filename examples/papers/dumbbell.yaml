# Synthetic web traffic over TCP through one bottleneck (Rai et al.): transfer time by flow size.
# Compare with --policy fcfs.
# The paper's workload and load imply 3 Mbit/s, and the delay is its own. The buffer, the window of 20 and the cut of flow
# sizes at 10,000 packets are ours. For an ideal link, whose times are a hundredth of these, add:
#   --set arrivals.type=poisson --set link.delay=0 --set link.buffer=null --set link.rate=300Mbit/s
system: link
link: {rate: 3Mbit/s, delay: 50ms, buffer: 60}
arrivals: {type: web, load: 0.73}
classes:
  web: {packets: {type: bounded-pareto, shape: 1.2, min: 2, max: 10000}}
policy: las
run: {jobs: 1000000, seed: 1}
