# Carra and Michiardi, section 5.2: under their O(1) scheduler, three levels cost 0.3 s of waiting.
# With --set buffer=1000 the cap ends that. The kernel's own is --policy '{type: o1, nice: {nice3: 3, nice6: 6}}'.
buffer: 250
arrivals: {type: closed}
classes:
  nice0: &class {service: {type: exponential, mean: 2ms}}
  nice3: *class
  nice6: *class
policy: {type: o1-aging, a: {nice0: 120, nice3: 123, nice6: 126}}
run: {jobs: 100000, seed: 1}
