# A favoured UDP stream among synthetic web flows (Rai et al.): LAS-log cuts its jitter and loss.
# Compare with --policy las and --policy fcfs.
# For the model of LAS-fixed on an ideal link, add --policy '{type: las-fixed, favoured: voice, k: 25}' and:
#   --set run.jobs=1000000 --set arrivals.type=poisson --set link.delay=0 --set link.buffer=null
system: link
link: {rate: 3Mbit/s, delay: 50ms, buffer: 60}
arrivals: {type: web, load: 0.73}
classes:
  voice: {udp: 128kbit/s}
  web: {packets: {type: bounded-pareto, shape: 1.2, min: 2, max: 10000}}
policy: {type: las-log, favoured: voice, k: 2}
run: {jobs: 400000, seed: 1}
