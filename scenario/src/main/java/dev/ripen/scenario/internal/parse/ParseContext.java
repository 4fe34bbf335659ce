package dev.ripen.scenario.internal.parse;

import dev.ripen.policies.internal.PolicyRegistry;
import java.nio.file.Path;

/**
 * What reading a scenario needs besides its text.
 *
 * @param folder where the files that it names are looked for
 * @param allowsOverload whether its servers may be too few, as they may be when their number is still to be found
 */
public record ParseContext(PolicyRegistry catalog, Path folder, boolean allowsOverload) {
    public ParseContext(PolicyRegistry catalog, Path folder) {
        this(catalog, folder, false);
    }
}
