package dev.ripen.scenario.internal.parse;

import dev.ripen.policies.internal.PolicyRegistry;
import java.nio.file.Path;

/**
 * What reading a scenario needs besides its text.
 *
 * @param folder where the files that it names are looked for
 */
public record ParseContext(PolicyRegistry catalog, Path folder) {}
