package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as programs and people write them. It remembers the last spelling, so one thread calls it at a time. */
public final class DateParser {
    /** What the error for an impossible date says. */
    private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?";

    private static final String MONTH = "(?<m>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\\.?";
    private static final String CLOCK =
            "(?<h>\\d\\d?):(?<min>\\d\\d)(?::(?<s>[0-5]\\d|60)(?:[.,:](?<f>\\d+))?)?(?: ?(?<half>[AP]M))?";
    private static final String ZONE =
            "(?: ?(?:GMT|UTC)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)(?: [A-Z]{2,5}| [-+]\\d{2,4}| \\([^)]*\\))?| ?(?<zone>[A-Z]{1,5}|[A-Z]+/[\\w/-]+))?(?:\\[[\\w/+:-]+\\])?(?: m=[-+][\\d.]+)?";
    private static final String TIME = "(?:(?:[T:_]|,? +(?:@ |at |- )?)" + CLOCK + ZONE + ")?";
    private static final Pattern NUMERIC =
            spelling("(?<d>\\d\\d?)(?<by>[-/.])(?<m>\\d\\d?)\\k<by>(?<y>\\d{4}|\\d\\d)" + TIME);
    private static final List<Pattern> SPELLINGS = List.of(
            spelling("(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)" + TIME),
            spelling(WEEKDAY + "(?<d>\\d\\d?)[-/ ]" + MONTH + "[-/ ](?<y>\\d{4}|\\d\\d)" + TIME),
            spelling(WEEKDAY + MONTH + " +(?<d>\\d\\d?)(?:st|nd|rd|th)?,? (?<y>\\d{4})" + TIME),
            spelling(WEEKDAY + MONTH + " +(?<d>\\d\\d?) " + CLOCK + ZONE + " (?<y>\\d{4})"),
            spelling("(?<y>\\d{4})(?<m>\\d\\d)(?<d>\\d\\d)T"
                    + CLOCK.replace("):(?<min>", "):?(?<min>").replace("(?::(?<s>", "(?::?(?<s>") + ZONE),
            NUMERIC);
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final Map<String, Integer> ZONE_HOURS = zones(
            "Z UT UTC GMT WET=0,WEST BST CET=1,CEST EET=2,EEST MSK=3,SGT HKT=8,JST KST=9,AEST=10,AEDT=11,NZST=12,NZDT=13,EDT=-4,EST CDT=-5,CST MDT=-6,MST PDT=-7,PST=-8");
    private static final int MAX_LENGTH = 100;

    private final @Nullable Boolean dayFirst;
    private Pattern last = SPELLINGS.get(0);

    /** A parser that takes 01/02/2024 for February, for January, or with null for neither. */
    public DateParser(@Nullable Boolean dayFirst) {
        this.dayFirst = dayFirst;
    }

    /** The time of a date; null if the text is none. {@code field} names it in an error. */
    public @Nullable Timestamp parse(String field, String text) {
        Matcher date = match(text);
        if (date == null) {
            return null;
        }
        try {
            LocalDateTime minute = day(field, date).atTime(hour(date), number(date.group("min")));
            String fraction = date.group("f");
            long attos = 0;
            for (int digit = 0; fraction != null && digit < 18; digit++) {
                attos = 10 * attos + (digit < fraction.length() ? fraction.charAt(digit) - '0' : 0);
            }
            return new Timestamp(minute.toEpochSecond(offset(field, date, minute)) + number(date.group("s")), attos);
        } catch (DateTimeException e) {
            throw MalformedRowException.value(field, text, "which is not in the calendar; mend it")
                    .coded(MalformedRowException.Code.NO_SUCH_DAY);
        }
    }

    public boolean isDate(String text) {
        return match(text) != null;
    }

    boolean lacksSeconds(String text) {
        Matcher date = match(text);
        return date != null && date.group("s") == null;
    }

    /** Whether a date is written so that either its day or its month may come first. */
    static boolean hasOpenOrder(String text) {
        Matcher date = NUMERIC.matcher(text);
        return date.matches() && !date.group("by").equals(".");
    }

    /** Whether the day comes first, if this date shows it by a number above 12. */
    static Optional<Boolean> showsDayFirst(String text) {
        Matcher date = NUMERIC.matcher(text);
        return date.matches() && Math.max(number(date.group("d")), number(date.group("m"))) > 12
                ? Optional.of(number(date.group("d")) > 12)
                : Optional.empty();
    }

    private @Nullable Matcher match(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = text.replace('\u202f', ' ').replace('\u00a0', ' ');
        if (plain.startsWith("[") && plain.endsWith("]")) {
            plain = plain.substring(1, plain.length() - 1);
        }
        Matcher date = last.matcher(plain);
        if (date.matches()) {
            return date;
        }
        for (Pattern spelling : SPELLINGS) {
            if (date.usePattern(spelling).matches()) {
                last = spelling;
                return date;
            }
        }
        return null;
    }

    private LocalDate day(String field, Matcher date) {
        String monthText = date.group("m");
        int month = monthText.length() == 3
                ? 1 + MONTHS.indexOf(monthText.toLowerCase(Locale.ROOT)) / 3
                : number(monthText);
        int day = number(date.group("d"));
        int year = number(date.group("y"));
        if (date.group("y").length() == 2) {
            year += year < 70 ? 2000 : 1900;
        }
        if (!date.pattern().equals(NUMERIC)) {
            return LocalDate.of(year, month, day);
        }
        if (dayFirst == null && !date.group("by").equals(".")) {
            throw MalformedRowException.value(
                    field,
                    date.group(),
                    "in which day and month cannot be told apart; give " + Remedy.DATE_ORDER
                            + " day-first or month-first");
        }
        return Boolean.FALSE.equals(dayFirst) ? LocalDate.of(year, day, month) : LocalDate.of(year, month, day);
    }

    private static int hour(Matcher date) {
        int hour = number(date.group("h"));
        String half = date.group("half");
        return half == null || hour > 12 ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }

    private static ZoneOffset offset(String field, Matcher date, LocalDateTime time) {
        String offset = date.group("offset");
        if (offset != null) {
            return ZoneOffset.of(
                    offset.length() == 5 && offset.charAt(2) == ':'
                            ? offset.charAt(0) + "0" + offset.substring(1)
                            : offset);
        }
        String zone = date.group("zone");
        if (zone == null) {
            return ZoneOffset.UTC;
        }
        Integer hours = ZONE_HOURS.get(zone.toUpperCase(Locale.ROOT));
        if (hours != null) {
            return ZoneOffset.ofHours(hours);
        }
        if (!zone.contains("/")) {
            throw MalformedRowException.value(
                    field,
                    date.group(),
                    "whose zone is unknown or has several meanings; write an offset such as +05:30");
        }
        return ZoneId.of(zone).getRules().getOffset(time);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Pattern spelling(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    private static Map<String, Integer> zones(String table) {
        Map<String, Integer> hours = new HashMap<>();
        for (String entry : table.split(",", -1)) {
            String[] sides = entry.split("=", -1);
            Arrays.stream(sides[0].split(" ", -1)).forEach(name -> hours.put(name, Integer.valueOf(sides[1])));
        }
        return Map.copyOf(hours);
    }
}
