package dev.ripen.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.limiter.Permit;
import dev.ripen.limiter.PolicyLimiter;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real containers on 127.0.0.1. */
@Tag("slow")
class PolicyFilterTest {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final List<String> served = new CopyOnWriteArrayList<>();
    private final PolicyFilter filter = PolicyFilter.from(Map.of(
            "permits",
            1,
            "capacity",
            4,
            "policy.type",
            "priority",
            "policy.level.gold",
            1,
            "timeout.hasty",
            "20ms",
            "classify.1",
            "gold: path ~ ^/gold",
            "classify.2",
            "hasty: path = /hasty",
            "classify.10",
            "bulk"));
    private final PolicyLimiter limiter = filter.limiter();
    private AutoCloseable server = () -> {};
    private int port;

    @TempDir
    Path folder;

    private final class Handler extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            served.add(request.getRequestURI());
            switch (request.getRequestURI()) {
                case "/throw" -> throw new IllegalStateException("on purpose");
                case "/hang" -> request.startAsync().setTimeout(50);
                case "/async" -> {
                    AsyncContext context = request.startAsync();
                    context.start(context::complete);
                }
                default -> response.setStatus(200);
            }
        }
    }
    /** A request for /short has a short timeout in the container. */
    private final Filter front = (request, response, chain) -> {
        filter.doFilter(request, response, chain);
        if (((HttpServletRequest) request).getRequestURI().equals("/short")) {
            request.getAsyncContext().setTimeout(50);
        }
    };

    private void start(String container) throws Exception {
        if (container.equals("jetty")) {
            Server jetty = new Server(new InetSocketAddress("127.0.0.1", 0));
            ServletContextHandler context = new ServletContextHandler();
            context.addServlet(new Handler(), "/*");
            context.addFilter(front, "/*", EnumSet.of(DispatcherType.REQUEST));
            jetty.setHandler(context);
            jetty.start();
            server = jetty::stop;
            port = ((ServerConnector) jetty.getConnectors()[0]).getLocalPort();
            return;
        }
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(folder.toString());
        tomcat.setPort(0);
        tomcat.setSilent(true);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        var context = tomcat.addContext("", null);
        Tomcat.addServlet(context, "app", new Handler()).setAsyncSupported(true);
        context.addServletMappingDecoded("/*", "app");
        FilterDef definition = new FilterDef();
        definition.setFilterName("ripen");
        definition.setFilter(front);
        definition.setAsyncSupported("true");
        context.addFilterDef(definition);
        FilterMap mapping = new FilterMap();
        mapping.setFilterName("ripen");
        mapping.addURLPattern("/*");
        context.addFilterMap(mapping);
        tomcat.start();
        server = () -> {
            tomcat.stop();
            tomcat.destroy();
        };
        port = tomcat.getConnector().getLocalPort();
    }

    @AfterEach
    void stop() throws Exception {
        server.close();
    }

    private CompletableFuture<Integer> get(String path) {
        return client.sendAsync(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .thenApply(HttpResponse::statusCode);
    }

    private void awaitPresent(long count) throws InterruptedException {
        while (limiter.classes().stream()
                        .map(limiter::stats)
                        .mapToLong(stats -> stats.waiting() + stats.running())
                        .sum()
                != count) {
            Thread.sleep(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty"})
    void ordersRequestsAndRefusesPromptly(String container) throws Exception {
        start(container);
        Permit held = limiter.acquire("default");
        assertThat(get("/hasty").join()).isEqualTo(503);
        assertThat(get("/short").join()).isEqualTo(503);
        List<CompletableFuture<Integer>> replies = new ArrayList<>();
        for (String path : List.of("/a", "/b", "/gold")) {
            replies.add(get(path));
            awaitPresent(1 + replies.size());
        }
        assertThat(get("/c").join()).isEqualTo(503);
        held.close();
        assertThat(replies).allMatch(reply -> reply.join() == 200);
        awaitPresent(0);
        assertThat(served).containsExactly("/gold", "/a", "/b");
        assertThat(limiter.stats("bulk").submitted()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tomcat", "jetty"})
    void noPermitLeaks(String container) throws Exception {
        start(container);
        for (var expected : Map.of("/throw", 500, "/hang", 500, "/async", 200).entrySet()) {
            assertThat(get(expected.getKey()).join()).isEqualTo(expected.getValue());
            awaitPresent(0);
            Permit held = limiter.acquire("default");
            var reply = get(expected.getKey());
            awaitPresent(2);
            held.close();
            assertThat(reply.join()).isEqualTo(expected.getValue());
            awaitPresent(0);
        }
        try (Permit held = limiter.acquire("default");
                Socket gone = new Socket("127.0.0.1", port)) {
            gone.setSoLinger(true, 0);
            gone.getOutputStream().write("GET /gone HTTP/1.1\r\nHost: x\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            awaitPresent(2);
        }
        awaitPresent(0);
        assertThat(limiter.stats("bulk").submitted()).isEqualTo(7);
    }

    @Test
    void refusesARuleOnWhatOnlyALogKnows() {
        assertThatThrownBy(() -> PolicyFilter.from(Map.of("classify.1", "bad: status = 500")))
                .hasMessageContaining("no field 'status'");
    }
}
