package dev.ripen.analysis.internal.check;

import dev.ripen.analysis.internal.stats.Estimate;

/** A prediction, the measurement of the same metric, and what came of comparing them. */
public record Check(Prediction prediction, Estimate measured, Verdict verdict, String reason) {}
