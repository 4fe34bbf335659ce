/** Schedulers with several queues: the CPUs of a Linux machine, and replicas behind a balancer. */
@NullMarked
package dev.ripen.policies.internal.placement;

import org.jspecify.annotations.NullMarked;
