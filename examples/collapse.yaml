# Two synthetic services with four servers each, whose clients retry. One collapses; the other sheds requests that have waited too long.
# Run it with: ripen run examples/collapse.yaml --engine virtual --html collapse.html. With --policy adaptive-lifo, neither collapses.
servers: 8
arrivals: {type: poisson, load: 0.93}
classes:
  unguarded:
    service: {type: exponential, mean: 25ms}
    max-running: 4
    client: {timeout: 500ms, retries: 2}
  guarded:
    service: {type: exponential, mean: 25ms}
    max-running: 4
    client: {timeout: 500ms, retries: 2}
    timeout: 300ms
policy: fcfs
run: {jobs: 100000, seed: 1}
