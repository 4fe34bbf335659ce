# Assured service (May et al.): in overload, RIO drops few of the tagged packets.
buffer: 99
arrivals: {type: poisson, load: 1.2}
classes:
  in: {service: {type: exponential, mean: 1ms}}
  out: {service: {type: exponential, mean: 1ms}}
policy: fcfs
admission: {type: rio, tagged: [in]}
run: {jobs: 60000, seed: 1}
