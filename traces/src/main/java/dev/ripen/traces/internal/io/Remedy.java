package dev.ripen.traces.internal.io;

import java.util.Locale;

/** The flags that the library's messages suggest. A test holds each of them to a flag that the command has. */
public enum Remedy {
    ARRIVAL_UNIT,
    AUDIT,
    BACKFILL,
    BUDGET,
    CLASS,
    CLASSIFY,
    COLUMNS,
    DATE_ORDER,
    DECIMAL,
    EFFORT,
    ENCODING,
    ENGINE,
    ESTIMATES,
    FORMAT,
    FROM,
    JITTER,
    JSON,
    LIMIT,
    LOG_FORMAT,
    OUT,
    PLACEMENT,
    CPU_FRACTION,
    POLICY,
    RATE,
    RECORDED_SERVERS,
    RUNNER,
    SERVERS,
    SERVICE,
    SERVICE_UNIT,
    SET,
    SKIP_BAD_ROWS,
    SLURM_CONF,
    SPEED,
    STORE,
    TARGET,
    TRUST_ARRIVALS,
    UNIT,
    UNTIL,
    VARY,
    WAIT_UNIT,
    WHERE;

    @Override
    public String toString() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
