# Rai et al., Figures 11 to 13: synthetic flows of 1 to 10,000 packets of 1 ms, a tenth of them favoured.
# Compare with --policy ps, which is their model of FCFS, and with las, las-fixed and las-linear.
# Give each policy unit: 1ms. An expectation such as 'response.mean(gold, size 150ms..10s) <= 100s' prints a mean transfer
# time.
arrivals: {type: poisson, load: 0.7}
classes:
  gold: {share: 1, service: &flows {type: bounded-pareto, shape: 0.92, min: 1ms, max: 10s}}
  plain: {share: 9, service: *flows}
policy: {type: las-log, favoured: gold, k: 0.5, unit: 1ms}
run: {jobs: 20000, seed: 1}
