package dev.ripen.servlet;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of {@code --classify}, on a live request. Its fields have the names and the raw values that an access log
 * gives them. It is immutable.
 */
final class RequestRules {
    private static final Pattern CONDITION = Pattern.compile("([^=~!]++)(!=|!~|=~|==|=|~)(.*)");

    private record Rule(String className, Predicate<HttpServletRequest> test) {}

    private final List<Rule> rules = new ArrayList<>();

    RequestRules(Collection<String> texts) {
        boolean rest = false;
        for (String text : texts) {
            String[] sides = text.split(":", 2);
            if (rest) {
                throw new IllegalArgumentException(
                        "a class with no condition takes all other requests, so it must come last");
            }
            if (!sides[0].matches("[^=~]*[^=~\\s][^=~]*")) {
                throw malformed(text);
            }
            rest = sides.length == 1 || Set.of("", "*").contains(sides[1].strip());
            rules.add(new Rule(sides[0].strip(), rest ? request -> true : condition(text, sides[1])));
        }
    }

    String[] classes() {
        return Stream.concat(rules.stream().map(Rule::className), Stream.of("default"))
                .distinct()
                .toArray(String[]::new);
    }

    String classOf(HttpServletRequest request) {
        for (Rule rule : rules) {
            if (rule.test().test(request)) {
                return rule.className();
            }
        }
        return "default";
    }

    static Function<HttpServletRequest, @Nullable String> field(String name) {
        if (name.startsWith("http_")) {
            String header = name.substring("http_".length()).replace('_', '-');
            return request -> request.getHeader(header);
        }
        return switch (name) {
            case "path", "uri" -> HttpServletRequest::getRequestURI;
            case "method", "request_method" -> HttpServletRequest::getMethod;
            case "request_uri" -> RequestRules::target;
            case "request" -> request -> request.getMethod() + " " + target(request) + " " + request.getProtocol();
            case "args", "query_string" -> HttpServletRequest::getQueryString;
            case "host" -> HttpServletRequest::getServerName;
            case "remote_addr" -> HttpServletRequest::getRemoteAddr;
            case "remote_user" -> HttpServletRequest::getRemoteUser;
            default ->
                throw new IllegalArgumentException(
                        "an arriving request has no field '" + name
                                + "'; use path, method, request, request_uri, args, host, remote_addr, remote_user, or a header such as http_user_agent");
        };
    }

    private static String target(HttpServletRequest request) {
        return request.getRequestURI() + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
    }

    private static Predicate<HttpServletRequest> condition(String rule, String text) {
        Matcher parts = CONDITION.matcher(text.strip());
        if (!parts.matches()) {
            throw malformed(rule);
        }
        Function<HttpServletRequest, @Nullable String> field =
                field(parts.group(1).strip());
        String value = parts.group(3).strip();
        boolean wanted = !parts.group(2).startsWith("!");
        Predicate<String> test =
                parts.group(2).contains("~") ? Pattern.compile(value).asPredicate() : value::equals;
        return request -> test.test(Objects.requireNonNullElse(field.apply(request), "")) == wanted;
    }

    private static IllegalArgumentException malformed(String rule) {
        return new IllegalArgumentException(
                "'" + rule
                        + "' must be a class and a condition, such as 'gold: path ~ ^/checkout', or a class alone for all other requests");
    }
}
