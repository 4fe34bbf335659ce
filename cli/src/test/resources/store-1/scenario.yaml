# The run beside this file was stored in format 1. Never write it again: every release must read it.
buffer: 3
arrivals: closed
classes: {only: {service: {type: constant, mean: 1}}}
policy: fcfs
run: {jobs: 20}
sweep: {replications: 1}
