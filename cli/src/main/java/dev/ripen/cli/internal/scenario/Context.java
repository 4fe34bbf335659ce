package dev.ripen.cli.internal.scenario;

import dev.ripen.policies.internal.Catalog;
import java.nio.file.Path;

/**
 * What reading a scenario needs besides its text.
 *
 * @param folder where the files that it names are looked for
 */
public record Context(Catalog catalog, Path folder) {}
