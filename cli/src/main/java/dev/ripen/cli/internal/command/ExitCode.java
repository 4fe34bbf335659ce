package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.Result;
import java.util.List;

/** The exit statuses. */
final class ExitCode {
    static final int FINE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERNAL_ERROR = 3;
    static final int INTERRUPTED = 130;

    private ExitCode() {}

    static int of(List<Result> results) {
        if (results.stream().anyMatch(result -> result.outcome().partial())) {
            return INTERRUPTED;
        }
        return results.stream().anyMatch(Result::failed) ? FAILED : FINE;
    }
}
