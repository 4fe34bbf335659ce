# RIO fed by 32 on/off sources with Pareto periods, beside the results for Poisson arrivals.
# The mean period of 50 services is our choice: the paper gives none. Try --set arrivals.load=0.9, and for exponential periods:
#   --set arrivals.on.type=exponential --set arrivals.on.shape=null --set arrivals.off=null
buffer: 99
arrivals:
  type: on-off
  load: 1.2
  sources: 32
  on: {type: pareto, shape: 1.4, mean: 50ms}
  off: {type: pareto, shape: 1.4, mean: 50ms}
classes:
  in: {service: {type: exponential, mean: 1ms}}
  out: {service: {type: exponential, mean: 1ms}}
policy: fcfs
admission: {type: rio, tagged: [in]}
run: {jobs: 60000, seed: 1}
