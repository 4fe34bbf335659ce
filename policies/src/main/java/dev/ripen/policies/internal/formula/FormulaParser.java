package dev.ripen.policies.internal.formula;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.internal.formula.Expression.Conditional;
import dev.ripen.policies.internal.formula.Expression.Constant;
import dev.ripen.policies.internal.formula.Expression.Name;
import dev.ripen.policies.internal.formula.Expression.Operation;
import dev.ripen.policies.internal.text.DurationText;
import dev.ripen.policies.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a formula by recursive descent. A mistake is a {@link PolicyException} with its position and a remedy.
 *
 * <pre>
 * comparison = sum [("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["^" signed]
 * atom       = number | name | function "(" comparison {"," comparison} ")" | "(" comparison ")"
 * </pre>
 */
final class FormulaParser {
    static final int MAX_LENGTH = 2000;

    /** Both the parser and the evaluator recurse, so this bounds the stack that they need. */
    static final int MAX_DEPTH = 100;

    private static final String IF = "if";
    private static final int CONTEXT = 24;
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private static final List<String> FUNCTIONS = Stream.concat(
                    Stream.of(IF),
                    Arrays.stream(Operator.values())
                            .filter(Operator::isFunction)
                            .map(function -> function.symbol))
            .toList();

    /** The remedies for what other languages have and this one lacks. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("**", "write a power as x ^ y"),
            Map.entry("pow", "write a power as x ^ y"),
            Map.entry("=", "compare with =="),
            Map.entry("&&", "multiply two comparisons, as in (a > b) * (c > d)"),
            Map.entry("and", "multiply two comparisons, as in (a > b) * (c > d)"),
            Map.entry("||", "take the larger of two comparisons, as in max(a > b, c > d)"),
            Map.entry("or", "take the larger of two comparisons, as in max(a > b, c > d)"),
            Map.entry("?", "write if(condition, then, otherwise)"),
            Map.entry("ln", "the natural logarithm is log"),
            Map.entry("t", "the time since arrival is age"),
            Map.entry("now", "the present time is arrival + age"),
            Map.entry("size", "a job's size is service"),
            Map.entry("class", "give each class its number under let"));

    private final String text;
    private final Collection<String> names;
    private final List<Token> tokens;

    private int next;
    private int nesting;

    private FormulaParser(String text, Collection<String> names) {
        this.text = text;
        this.names = names;
        tokens = Token.split(text);
    }

    /** Reads a formula that may use these names beside the variables. */
    static Expression parse(String text, Collection<String> names) {
        if (text.length() > MAX_LENGTH) {
            throw new PolicyException(
                    Formula.PRIORITY,
                    "the formula has " + text.length() + " characters, and may have " + MAX_LENGTH + "; shorten it");
        }
        FormulaParser parser = new FormulaParser(text, names);
        Expression whole = parser.comparison();
        if (parser.peek().kind() != Token.Kind.END) {
            throw parser.afterValue("an operator");
        }
        return whole;
    }

    /** Whether the language has a meaning of its own for a name. */
    static boolean reserves(String name) {
        return FUNCTIONS.contains(name) || Variable.named(name).isPresent();
    }

    private Expression comparison() {
        Expression left = sum();
        if (!COMPARISONS.contains(peek().text())) {
            return left;
        }
        Expression whole = operation(take(), left, sum());
        if (COMPARISONS.contains(peek().text())) {
            throw mistake(peek(), "comparisons cannot be chained; multiply them, as in (a < b) * (b < c)");
        }
        return whole;
    }

    private Expression sum() {
        Expression left = product();
        while (at("+") || at("-")) {
            left = operation(take(), left, product());
        }
        return left;
    }

    private Expression product() {
        Expression left = signed();
        while (at("*") || at("/")) {
            left = operation(take(), left, signed());
        }
        return left;
    }

    private Expression signed() {
        if (++nesting > MAX_DEPTH) {
            throw tooDeep(peek());
        }
        Expression result;
        if (at("+") || at("-")) {
            result = operation(take(), Constant.ZERO, signed());
        } else {
            Expression base = atom();
            result = at("^") ? operation(take(), base, signed()) : base;
        }
        nesting--;
        return result;
    }

    private Expression atom() {
        if (at("(")) {
            take();
            Expression inner = comparison();
            close();
            return inner;
        }
        Token token = peek();
        return switch (token.kind()) {
            case NUMBER -> number(take());
            case NAME -> named(take());
            case SYMBOL, END ->
                throw mistake(
                        token,
                        "a value is missing before " + token.described() + "; "
                                + FOREIGN.getOrDefault(token.text(), "write a number, a name or '(' there"));
        };
    }

    private Expression number(Token token) {
        double value = DurationText.parse(token.text())
                .orElseThrow(() -> mistake(
                        token,
                        token.described() + " is no number or duration; the units are ns, us, ms, s, min, h and d,"
                                + " and a product needs its *"))
                .doubleValue();
        if (Double.isInfinite(value)) {
            throw mistake(token, token.described() + " is too large; use a number below 1e308");
        }
        return new Constant(value);
    }

    private Expression named(Token token) {
        String name = token.text();
        if (FUNCTIONS.contains(name)) {
            return call(token, arguments(token));
        }
        Optional<Variable> variable = Variable.named(name);
        if (variable.isPresent()) {
            return variable.get();
        }
        if (names.contains(name)) {
            return new Name(name);
        }
        List<String> known = at("(")
                ? FUNCTIONS
                : Stream.concat(Arrays.stream(Variable.values()).map(Variable::key), names.stream())
                        .toList();
        String choices = at("(")
                ? "unknown function '" + name + "'; the functions are "
                : "unknown name '" + name + "'; define it under let, or use one of ";
        throw mistake(
                token,
                choices
                        + String.join(", ", known)
                        + (FOREIGN.containsKey(name) ? "; " + FOREIGN.get(name) : Spelling.suggestion(name, known)));
    }

    private List<Expression> arguments(Token function) {
        if (!at("(")) {
            throw mistake(function, function.text() + " is a function; put its arguments in parentheses after it");
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            take();
            arguments.add(comparison());
        } while (at(","));
        close();
        return arguments;
    }

    private Expression call(Token function, List<Expression> arguments) {
        String name = function.text();
        int given = arguments.size();
        if (name.equals(IF)) {
            if (given != 3) {
                throw mistake(
                        function, "if takes 3 arguments, not " + given + "; write if(condition, then, otherwise)");
            }
            return measured(function, new Conditional(arguments.get(0), arguments.get(1), arguments.get(2)));
        }
        if (Operator.written(name).orElseThrow().operands == 1) {
            if (given != 1) {
                throw mistake(function, name + " takes 1 argument, not " + given + "; write " + name + "(x)");
            }
            return operation(function, arguments.get(0), Constant.ZERO);
        }
        if (given == 1) {
            throw mistake(function, name + " takes 2 arguments or more; write " + name + "(x, y)");
        }
        return arguments.stream()
                .reduce((left, right) -> operation(function, left, right))
                .orElseThrow();
    }

    private Expression operation(Token operator, Expression left, Expression right) {
        return measured(
                operator, new Operation(Operator.written(operator.text()).orElseThrow(), left, right));
    }

    /** A long sum is as deep a tree as a nest of parentheses, though reading it takes no recursion. */
    private Expression measured(Token token, Expression node) {
        if (node.depth() > MAX_DEPTH) {
            throw tooDeep(token);
        }
        return node;
    }

    private void close() {
        if (!at(")")) {
            throw afterValue("an operator or ')'");
        }
        take();
    }

    private PolicyException afterValue(String expected) {
        Token token = peek();
        String remedy;
        if (FOREIGN.containsKey(token.text())) {
            remedy = FOREIGN.get(token.text());
        } else if (token.kind() == Token.Kind.END) {
            remedy = "add the missing ')'";
        } else if (at(")")) {
            remedy = "remove it, or add the '(' that it closes";
        } else if (token.kind() == Token.Kind.NAME
                && DurationText.parse("1" + token.text()).isPresent()) {
            remedy = "write a duration with no space, as in 50" + token.text() + ", or a product with *";
        } else if (token.kind() == Token.Kind.SYMBOL && !at("(")) {
            remedy = "the operators are + - * / ^ < <= > >= == and !=";
        } else {
            remedy = "write a product with *";
        }
        return mistake(token, expected + " must come here, not " + token.described() + "; " + remedy);
    }

    private PolicyException tooDeep(Token token) {
        return mistake(token, "it is nested more than " + MAX_DEPTH + " levels deep; simplify it");
    }

    private PolicyException mistake(Token token, String problem) {
        int end = token.position() - 1;
        int start = Math.max(0, end - CONTEXT);
        String before = text.substring(start, end).replaceAll("\\s+", " ").strip();
        String where = before.isEmpty() ? "" : ", after \"" + (start > 0 ? "..." : "") + before + "\"";
        return new PolicyException(
                Formula.PRIORITY, "the formula has a mistake at position " + token.position() + where + ": " + problem);
    }

    private boolean at(String symbol) {
        return peek().text().equals(symbol);
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token take() {
        return tokens.get(next++);
    }
}
