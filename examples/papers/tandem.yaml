# Two LAS queues in a row (Auchmann and Urvoy-Keller): large jobs fare worse at the second.
# With --set sizes=redrawn, or --policy ps, the second behaves as the first does.
system: tandem
arrivals: {type: poisson, load: 0.8}
classes:
  job: {service: {type: exponential, mean: 0.8s}}
stages: 2
sizes: kept
policy: las
run: {jobs: 2000000, seed: 1}
