# Three known rules as formulas: highest response ratio next, earliest deadline first, and capped aging.
# Compare them with: ripen sweep examples/formulas.yaml
arrivals: {type: poisson, load: 0.85}
classes:
  bulk: {share: 1, service: {type: exponential, mean: 30ms}}
  gold: {share: 3, service: {type: exponential, mean: 10ms}}
policy: {type: formula, priority: "1 + wait / service"}
run: {jobs: 200000, seed: 1}
sweep:
  vary:
    policy:
      # Highest response ratio next favours short jobs, and starves no long one. It needs the sizes.
      - {type: formula, priority: "1 + wait / service"}
      # Earliest deadline first, where each class is due some time after it arrives.
      - {type: formula, priority: "-(arrival + due)", let: {due: {bulk: 300ms, gold: 50ms}}}
      # Capped aging: a job gains a level for each 100 ms of waiting, and at most 3 levels.
      - {type: formula, priority: "level + min(age / 100ms, 3)", let: {level: {bulk: 0, gold: 2}}}
