package dev.ripen.policies.internal.support;

import dev.ripen.policies.Settings;
import java.util.List;
import java.util.function.Supplier;

/** What every host's {@link Settings} offer besides to the built-in policies. */
public interface HostSettings extends Settings {
    /** Numbers or durations in order, from a list or from one value. None if left out. */
    double[] numbers(String key);

    /** Works out the law of each class's sizes, which may take a pass over a trace. It gives none if the host knows none. */
    Supplier<List<SizeLaw>> sizes();
}
