# Four replicas of four threads wait far longer than one pool of 16. Compare --placement least-connections.
servers: 16
queues: 4
placement: round-robin
arrivals: {type: poisson, load: 0.8}
classes:
  request: {service: {type: exponential, mean: 20ms}}
policy: fcfs
