package dev.ripen.emulator.internal.record;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.function.Predicate;

/**
 * Some jobs whose figures are kept apart, besides those of their classes.
 *
 * @param classIndex the class that they are of; negative for any
 * @param bounded whether their slowdowns are the bounded ones, in which case their other figures have no meaning
 */
public record JobGroup(String name, int classIndex, Predicate<JobRecord> holds, boolean bounded) {}
