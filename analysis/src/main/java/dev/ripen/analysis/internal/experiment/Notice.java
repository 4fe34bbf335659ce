package dev.ripen.analysis.internal.experiment;

import java.util.List;

/** Something that the reader of a result should know. A program goes by its code, as its text may change. */
public record Notice(Code code, Level level, String text) {
    /** What it is about, where a report treats that in a way of its own. */
    public enum Code {
        GENERAL,
        INFINITE_MEAN,
        FAR_FROM_RECORDED
    }

    /** A warning says why the figures may mislead, and comes first. A note says how the input was read and the run made. */
    public enum Level {
        WARNING,
        NOTE
    }

    public static List<Notice> warnings(List<String> texts) {
        return texts.stream()
                .map(text -> new Notice(Code.GENERAL, Level.WARNING, text))
                .toList();
    }
}
