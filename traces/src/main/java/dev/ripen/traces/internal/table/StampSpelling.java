package dev.ripen.traces.internal.table;

/**
 * How a column writes points in time, as far as its first rows show.
 *
 * @param epoch whether its numbers count from 1970
 * @param origin the seconds from its zero to 1970
 * @param dateColumn the column that holds the dates of its times of day; -1 if there is none
 * @param optional whether a zero or -1 in it means that the event has not happened
 */
record StampSpelling(DateParser dates, boolean epoch, long origin, int dateColumn, boolean optional) {}
