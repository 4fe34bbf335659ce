package dev.ripen.emulator;

/**
 * A task that is done in steps, between which a policy may give its worker to another task.
 *
 * <pre>{@code
 * executor.lane("bulk").submitSteps(() -> {
 *     export(rows.next());
 *     return rows.hasNext();
 * });
 * }</pre>
 */
@FunctionalInterface
public interface Steps {
    /**
     * Does the next step. Steps never overlap, and each sees all that the earlier ones did, though it may run on another
     * thread. An exception ends the task.
     *
     * @return whether there is more to do
     */
    boolean step() throws Exception;
}
