/** Benchmarks. Each compares things within one run, so that its ratios hold on other machines. */
@NullMarked
package dev.ripen.bench;

import org.jspecify.annotations.NullMarked;
