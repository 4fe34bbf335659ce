# A noisy neighbour hurts a service that requests 100m of CPU. Mend it with --set groups.shop.request=2.
servers: 2
groups:
  shop: {request: 100m}
  batch: {request: 1}
arrivals: {type: tasks}
classes:
  web: {group: shop, tasks: 4, service: {type: exponential, mean: 5ms}, sleep: {type: exponential, mean: 40ms}}
  crunch: {group: batch, tasks: 4, service: {type: constant, mean: 100ms}}
policy: eevdf
run: {jobs: 5000}
