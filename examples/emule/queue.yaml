# An uploader's queue, with the 200 peers of a synthetic clients.met that give nothing more, so that their credits wear down to 1.
arrivals: {type: peers, file: clients.met, upload: 100KiB/s, size: 20MB}
policy: {type: emule, rules: emule}
run: {jobs: 4000, seed: 1}
