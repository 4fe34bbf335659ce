# The factor of 10 under eMule's real rules: slots from the bandwidth, and turns of one chunk.
arrivals: {type: peers, upload: 100KiB/s, size: 20MB}
classes:
  low: {peers: 500}
  high: {peers: 500}
policy: {type: emule, rules: emule, credit: {low: 1, high: 10}}
run: {jobs: 60000, seed: 1}
expect:
  - wait.mean(low) / wait.mean(high) = 10
