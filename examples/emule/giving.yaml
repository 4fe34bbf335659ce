# A few peers, me, who may give something back, among synthetic ones who take and ones who give.
arrivals: {type: peers, upload: 100KiB/s, size: 20MB}
classes: {takers: {peers: 140}, givers: {peers: 50}, me: {peers: 10}}
policy: {type: emule, rules: emule, gives: {givers: 1}}
run: {jobs: 20000, seed: 1}
