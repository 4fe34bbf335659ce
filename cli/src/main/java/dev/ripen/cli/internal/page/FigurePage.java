package dev.ripen.cli.internal.page;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some figures on one self-contained page, drawn as SVG so that each can be copied out. Their texts are Ripen's own. */
public final class FigurePage {
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");
    private static final double LEFT = 62;
    private static final double RIGHT = 540;
    private static final double TOP = 34;
    private static final double BOTTOM = 310;

    /** From the lowest tick to the highest, evenly or by powers of ten. */
    private record Axis(double[] ticks, boolean logarithmic, double from, double to) {
        static Axis of(DoubleStream values, boolean logarithmic, double from, double to) {
            DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
            if (logarithmic) {
                return new Axis(
                        IntStream.rangeClosed((int) Math.floor(Math.log10(range.getMin())), (int)
                                        Math.ceil(Math.log10(range.getMax())))
                                .mapToDouble(power -> Math.pow(10, power))
                                .toArray(),
                        true,
                        from,
                        to);
            }
            double power = Math.pow(10, Math.floor(Math.log10(range.getMax())) - 1);
            double step = DoubleStream.of(2, 5, 10, 20)
                    .map(factor -> factor * power)
                    .filter(size -> range.getMax() / size <= 7)
                    .findFirst()
                    .orElseThrow();
            return new Axis(
                    IntStream.rangeClosed(0, (int) Math.ceil(range.getMax() / step))
                            .mapToDouble(count -> count * step)
                            .toArray(),
                    false,
                    from,
                    to);
        }

        double at(double value) {
            double last = ticks[ticks.length - 1];
            return from
                    + (to - from)
                            * (logarithmic ? Math.log(value / ticks[0]) / Math.log(last / ticks[0]) : value / last);
        }
    }

    private final Writer out;

    private FigurePage(Writer out) {
        this.out = out;
    }

    public static void write(Writer out, String title, List<Figure> figures) throws IOException {
        FigurePage page = new FigurePage(out);
        out.write(HtmlReport.resource("head.html") + "<style>\n" + HtmlReport.resource("report.css")
                + "svg { font-size: 12px; }\n</style>\n</head>\n<body>\n<main>");
        page.line("<div class=\"brand\">Ripen</div><h1>%s</h1>", title);
        page.line(
                "<p class=\"soft\">Dots are measured on synthetic traffic, with 95%% intervals for means. Lines are theory.</p><div class=\"grid\">");
        for (Figure figure : figures) {
            page.draw(figure);
        }
        page.line("</div></main>\n</body>\n</html>");
    }

    private void draw(Figure figure) throws IOException {
        List<Figure.Point> all = figure.series().stream()
                .flatMap(series -> series.points().stream())
                .toList();
        Axis x = Axis.of(all.stream().mapToDouble(Figure.Point::x), false, LEFT, RIGHT);
        Axis y = Axis.of(
                all.stream().flatMapToDouble(point -> DoubleStream.of(point.measured(), point.high(), point.theory())),
                figure.logarithmic(),
                BOTTOM,
                TOP);
        line("<section><h2>%s</h2><svg viewBox=\"0 0 560 350\" role=\"img\" aria-label=\"%1$s\">", figure.title());
        for (double tick : x.ticks) {
            line("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>", x.at(tick), BOTTOM + 16, label(tick));
        }
        for (double tick : y.ticks) {
            line("<path d=\"M%.1f %.1fH%.1f\" stroke=\"#e1e5ea\"/>", LEFT, y.at(tick), RIGHT);
            line("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%s</text>", LEFT - 6, y.at(tick) + 4, label(tick));
        }
        line("<text x=\"300\" y=\"345\" text-anchor=\"middle\">%s</text>", figure.xLabel());
        line("<text transform=\"translate(12 172) rotate(-90)\" text-anchor=\"middle\">%s</text>", figure.yLabel());
        for (int index = 0; index < figure.series().size(); index++) {
            draw(figure.series().get(index), index, x, y);
        }
        line("</svg><p class=\"soft\">%s</p></section>", figure.caption());
    }

    private void draw(Figure.Series series, int index, Axis x, Axis y) throws IOException {
        line(
                "<g fill=\"%s\" stroke=\"%1$s\"><text x=\"%.1f\" y=\"18\" stroke=\"none\">&#9679; %s</text>",
                COLOURS.get(index), LEFT + 124 * index, series.name());
        line(
                "<polyline fill=\"none\" stroke-width=\"1.5\" points=\"%s\"/>",
                series.points().stream()
                        .filter(point -> point.theory() > 0)
                        .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x.at(point.x()), y.at(point.theory())))
                        .collect(Collectors.joining(" ")));
        for (Figure.Point point : series.points()) {
            if (point.measured() > 0) {
                line(
                        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\"><title>measured %.4g, theory %.4g</title></circle>",
                        x.at(point.x()), y.at(point.measured()), point.measured(), point.theory());
            }
            if (point.low() > 0) {
                line("<path d=\"M%.1f %.1fV%.1f\"/>", x.at(point.x()), y.at(point.low()), y.at(point.high()));
            }
        }
        line("</g>");
    }

    private static String label(double tick) {
        return tick > 0 && tick < 0.01
                ? "1e" + Math.round(Math.log10(tick))
                : new BigDecimal(tick, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, Object... values) throws IOException {
        out.write(String.format(Locale.ROOT, format, values) + "\n");
    }
}
