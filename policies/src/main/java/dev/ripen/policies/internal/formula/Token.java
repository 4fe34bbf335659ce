package dev.ripen.policies.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A number, a name or a symbol of a formula.
 *
 * @param position of its first character, counted from 1
 */
record Token(Kind kind, String text, int position) {
    private static final Pattern FORM = Pattern.compile("(?<NUMBER>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?[\\wµμ]*)"
            + "|(?<NAME>[A-Za-z_]\\w*)"
            + "|(?<SYMBOL>[<>=!]=|\\*\\*|&&|\\|\\||\\S)");

    enum Kind {
        NUMBER,
        NAME,
        /** Any other character, or pair of them, whether the language has it or not. */
        SYMBOL,
        END
    }

    /** The tokens of a text, of which the last is its end. */
    static List<Token> split(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = FORM.matcher(text);
        while (matcher.find()) {
            Kind kind = Stream.of(Kind.NUMBER, Kind.NAME)
                    .filter(candidate -> matcher.group(candidate.name()) != null)
                    .findFirst()
                    .orElse(Kind.SYMBOL);
            tokens.add(new Token(kind, matcher.group(), matcher.start() + 1));
        }
        tokens.add(new Token(Kind.END, "", text.length() + 1));
        return tokens;
    }

    /** The token as an error names it. */
    String described() {
        return kind == Kind.END ? "the end" : "'" + text + "'";
    }
}
