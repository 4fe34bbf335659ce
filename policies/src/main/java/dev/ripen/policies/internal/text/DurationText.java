package dev.ripen.policies.internal.text;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number with ns, us, ms, s, min, h or d, where a bare number is seconds. */
public final class DurationText {
    private static final Pattern FORM =
            Pattern.compile("([-+]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][-+]?\\d{1,3})?)\\s*([a-zµμ]*)");
    private static final Map<String, BigDecimal> SECONDS = Map.of(
            "ns",
            new BigDecimal("1e-9"),
            "us",
            new BigDecimal("1e-6"),
            "µs",
            new BigDecimal("1e-6"),
            "μs",
            new BigDecimal("1e-6"),
            "ms",
            new BigDecimal("1e-3"),
            "",
            BigDecimal.ONE,
            "s",
            BigDecimal.ONE,
            "min",
            BigDecimal.valueOf(60),
            "h",
            BigDecimal.valueOf(3600),
            "d",
            BigDecimal.valueOf(86_400));

    private DurationText() {}

    /** The exact number of seconds, or nothing if the text is no duration. */
    public static Optional<BigDecimal> parse(String text) {
        Matcher matcher = FORM.matcher(text.strip());
        return matcher.matches()
                ? Optional.ofNullable(SECONDS.get(matcher.group(2))).map(new BigDecimal(matcher.group(1))::multiply)
                : Optional.empty();
    }
}
