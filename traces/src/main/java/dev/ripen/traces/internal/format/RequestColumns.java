package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.LineTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Adds the columns {@code method} and {@code path} to a log that has the request line or the URI. */
final class RequestColumns {
    private RequestColumns() {}

    static LineTable add(LineTable log) {
        List<String> names = log.names();
        int request = Stream.of("request", "request_uri", "uri", "url")
                .mapToInt(names::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(-1);
        if (request < 0 || names.contains("path")) {
            return log;
        }
        boolean method = names.get(request).equals("request") && !names.contains("method");
        List<String> wider = new ArrayList<>(names);
        wider.addAll(method ? List.of("path", "method") : List.of("path"));
        return new LineTable(
                wider,
                log.titles(),
                log.above(),
                line -> {
                    List<String> fields = log.splitter().apply(line);
                    List<String> cells = new ArrayList<>(wider.size());
                    for (int at = 0; at < names.size(); at++) {
                        cells.add(at < fields.size() ? fields.get(at) : "");
                    }
                    String text = cells.get(request);
                    int blank = text.indexOf(' ');
                    cells.add(path(text, blank + 1));
                    if (method) {
                        cells.add(text.substring(0, Math.max(0, blank)));
                    }
                    return cells;
                },
                log.foreign());
    }

    /** The path of the URL that starts here, without its host or its query. */
    private static String path(String request, int from) {
        int end = from;
        while (end < request.length() && request.charAt(end) != ' ' && request.charAt(end) != '?') {
            end++;
        }
        String url = request.substring(from, end);
        int scheme = url.startsWith("/") ? -1 : url.indexOf("://");
        int slash = scheme < 0 ? 0 : url.indexOf('/', scheme + 3);
        return slash < 0 ? "/" : url.substring(slash);
    }
}
