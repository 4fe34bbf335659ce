package dev.ripen.cli.internal.page;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.json.SavedResults;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** One self-contained page: the styles, the chart library, the scripts that draw, and the result. */
public final class HtmlReport {
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS = List.of(
            "parts.js", "run.js", "sweep.js", "over-time.js", "cluster.js", "tune.js", "capacity.js", "main.js");
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final ObjectNode result;

    private HtmlReport(ObjectNode result) {
        this.result = result;
    }

    /** The page of a result that has just been made. */
    public static HtmlReport of(Json result) {
        return new HtmlReport(result.tree());
    }

    /** The page of a saved result. */
    public static HtmlReport read(Path file) {
        try (Reader in = TextFiles.open(file)) {
            JsonNode result = MAPPER.readTree(in);
            if (result.path("format").asInt() > Json.FORMAT) {
                throw InputException.at(file.toString(), 1, "a later version of Ripen wrote it; draw it with that one");
            }
            boolean runs = result.path("runs").path(0).path("classes").isObject()
                    && result.path("runs").path(0).path("jobs").isObject();
            if (!result.has("format")
                    || !(runs
                            || result.path("targets").isArray()
                            || result.path("policies").isArray())) {
                throw InputException.at(
                        file.toString(),
                        1,
                        "this is no result to draw; give the --json file of run, replay, sweep or tune");
            }
            return new HtmlReport((ObjectNode) SavedResults.complete(result));
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw InputException.at(
                    file.toString(),
                    place == null ? 1 : place.getLineNr(),
                    "not valid JSON, or cut off; give the --json file of run, replay, sweep or tune");
        } catch (IOException e) {
            throw InputException.of(file.toString(), "read", e);
        }
    }

    public void writeTo(Writer out) throws IOException {
        out.write(resource("head.html"));
        out.write("<style>\n" + resource("report.css") + "</style>\n</head>\n<body>\n<main></main>\n");
        out.write("<noscript>This report needs JavaScript to draw itself.</noscript>\n");
        out.write("<script type=\"application/json\" id=\"result\">" + JsonTruncator.json(result) + "</script>\n");
        out.write("<script>" + resource(CHARTS) + "</script>\n<script>\n'use strict';\n");
        for (String script : SCRIPTS) {
            out.write(resource(script));
        }
        out.write("</script>\n</body>\n</html>\n");
    }

    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
