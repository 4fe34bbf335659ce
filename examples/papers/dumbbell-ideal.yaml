# LAS-fixed on an ideal link, with no delay and no loss: the models of Rai et al. at their best.
system: link
link: {rate: 300Mbit/s, delay: 0}
arrivals: {type: poisson, load: 0.73}
classes:
  gold: {share: 1, packets: &sizes {type: bounded-pareto, shape: 1.2, min: 2, max: 10000}}
  web: {share: 9, packets: *sizes}
policy: {type: las-fixed, favoured: gold, k: 25}
run: {jobs: 1000000, seed: 1}
