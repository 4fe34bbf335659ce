# The synthetic trace jobs.csv as a scenario's arrivals, rescaled to a higher load.
arrivals: {type: trace, file: jobs.csv, load: 0.95}
policy: {type: additive, a: {bulk: 50ms, gold: 0}}
