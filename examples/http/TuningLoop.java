import dev.ripen.emulator.TaskStats;
import dev.ripen.limiter.PolicyLimiter;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.RunResult;
import dev.ripen.scenario.Scenario;
import dev.ripen.scenario.TuningResult;
import dev.ripen.servlet.PolicyFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.HdrHistogram.Histogram;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;

/**
 * Records embedded Tomcat under synthetic load, recovers the services from the client's log, tunes a policy, deploys it
 * through the filter and measures again. It listens only on 127.0.0.1. Run it with {@code bench/run loop}.
 */
public final class TuningLoop {
    private static final int REQUESTS = 10_000;
    private static final int WORKERS = 4;
    private static final int MOST_CONNECTIONS = 150;
    private static final double PER_SECOND = 200;
    private static final double SIGMA = 0.6;
    private static final String TARGET = "wait.mean(search) / wait.mean(checkout) = 2.5";
    private static final List<String> RULES = List.of("checkout: path ~ ^/checkout", "export: path ~ ^/export", "search");
    private static final List<Page> PAGES =
            List.of(new Page("checkout", 0.3, 6), new Page("search", 0.55, 12), new Page("export", 0.15, 50));
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

    private record Page(String name, double share, double meanMillis) {}

    private TuningLoop() {}

    public static void main(String[] args) throws Exception {
        TOMCAT_LOG.setLevel(Level.SEVERE);
        System.setProperty("http.maxConnections", Integer.toString(MOST_CONNECTIONS));
        Path folder = Files.createTempDirectory("ripen-loop");
        Path log = folder.resolve("access.log");
        try (Shop shop = new Shop(folder, WORKERS, (request, response, chain) -> chain.doFilter(request, response))) {
            shop.warmUp();
            Files.write(log, shop.load(REQUESTS, 1, 1));
        }

        Scenario recorded = replayOf(log).with("arrivals.recorded-servers", "auto");
        TuningResult tuning = recorded.tune(TARGET);
        // A short recording may be too noisy to confirm the target. A service would then keep its policy.
        tuning.reason().ifPresent(System.out::println);
        PolicySpec tuned = tuning.nearest();
        RunResult predicted = recorded.withPolicy(tuned).simulate();
        System.out.println("Recorded " + log + ", and tuned " + tuned.toMap() + ".");

        Map<String, Object> settings = new HashMap<>(Map.of("permits", WORKERS));
        tuned.toMap().forEach((key, value) -> settings.put("policy." + key, value));
        RULES.forEach(rule -> settings.put("classify." + RULES.indexOf(rule), rule));
        PolicyFilter filter = PolicyFilter.from(settings);
        try (Shop shop = new Shop(folder, 4 * WORKERS, filter)) {
            shop.warmUp();
            compare("The recorded requests again", shop, 1, filter.limiter(), predicted);
            compare("Fresh requests", shop, 2, filter.limiter(), predicted);
        }
    }

    private static Scenario replayOf(Path log) {
        return Scenario.ofTrace(log).with("arrivals.classify", RULES).with("servers", WORKERS);
    }

    private static void compare(String title, Shop shop, long seed, PolicyLimiter limiter, RunResult predicted)
            throws Exception {
        List<TaskStats> before = PAGES.stream().map(page -> limiter.stats(page.name)).toList();
        shop.load(REQUESTS, seed, 1);
        System.out.printf("%s, waits in ms:%nclass     mean predicted  measured  p95 predicted  measured%n", title);
        double worst = 0;
        for (Page page : PAGES) {
            Histogram waits = limiter.stats(page.name).waitsSince(before.get(PAGES.indexOf(page)));
            double mean = 1e3 * predicted.value("wait.mean(" + page.name + ")");
            double tail = 1e3 * predicted.value("wait.p95(" + page.name + ")");
            double realMean = waits.getMean() / 1e6;
            double realTail = waits.getValueAtPercentile(95) / 1e6;
            System.out.printf("%-8s  %14.2f  %8.2f  %13.2f  %8.2f%n", page.name, mean, realMean, tail, realTail);
            worst = Math.max(worst, Math.max(Math.abs(mean / realMean - 1), Math.abs(tail / realTail - 1)));
        }
        System.out.printf("The worst error is %.1f%% (target <= 10%%: %s).%n", 100 * worst, worst <= 0.1 ? "met" : "MISSED");
    }

    private static void sleepUntil(long deadline) {
        while (deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(deadline - System.nanoTime());
        }
    }

    /** Takes as many microseconds as the query says. */
    private static final class Handler extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            sleepUntil(System.nanoTime() + 1000 * Long.parseLong(request.getQueryString()));
        }
    }

    /** A server and its client. */
    private static final class Shop implements AutoCloseable {
        private final Tomcat tomcat = new Tomcat();
        private final ExecutorService clients = Executors.newFixedThreadPool(MOST_CONNECTIONS);

        Shop(Path folder, int threads, Filter filter) throws LifecycleException {
            tomcat.setBaseDir(folder.toString());
            tomcat.setPort(0);
            Map.of("address", "127.0.0.1", "maxThreads", threads, "minSpareThreads", threads, "maxKeepAliveRequests", -1)
                    .forEach((key, value) -> tomcat.getConnector().setProperty(key, value.toString()));
            Context context = tomcat.addContext("", null);
            Tomcat.addServlet(context, "shop", new Handler()).setAsyncSupported(true);
            context.addServletMappingDecoded("/*", "shop");
            FilterDef definition = new FilterDef();
            definition.setFilterName("ripen");
            definition.setFilter(filter);
            definition.setAsyncSupported("true");
            context.addFilterDef(definition);
            FilterMap mapping = new FilterMap();
            mapping.setFilterName("ripen");
            mapping.addURLPattern("/*");
            context.addFilterMap(mapping);
            tomcat.start();
        }

        /** A cold JVM stalls, and would leave a backlog that the warm service never has. */
        void warmUp() throws Exception {
            load(8000, 0, 10);
        }

        /** Sends a Poisson stream without waiting for replies, and returns its log in the layout of nginx's. */
        List<String> load(int requests, long seed, double speed) throws Exception {
            Random random = new Random(seed);
            List<Future<long[]>> replies = new ArrayList<>();
            List<String> paths = new ArrayList<>();
            long due = System.nanoTime();
            for (int i = 0; i < requests; i++) {
                Page page = draw(random.nextDouble());
                double millis = page.meanMillis * Math.exp(SIGMA * random.nextGaussian() - SIGMA * SIGMA / 2);
                String path = "/" + page.name + "?" + Math.round(1000 * millis / speed);
                due += (long) (1e9 * random.nextExponential() / PER_SECOND / speed);
                sleepUntil(due);
                paths.add(path);
                replies.add(clients.submit(() -> get(path)));
            }
            List<String> lines = new ArrayList<>();
            for (Future<long[]> reply : replies) {
                long[] times = reply.get();
                lines.add(String.format(
                        Locale.ROOT,
                        "127.0.0.1 - - [%s] \"GET %s HTTP/1.1\" 200 0 \"-\" \"-\" %.3f %.3f",
                        DATE.format(Instant.ofEpochMilli(times[1])),
                        paths.get(lines.size()),
                        (times[1] - times[0]) / 1e3,
                        times[1] / 1e3));
            }
            return lines;
        }

        private static Page draw(double uniform) {
            double rest = uniform;
            for (Page page : PAGES) {
                rest -= page.share;
                if (rest < 0) {
                    return page;
                }
            }
            return PAGES.get(0);
        }

        /** When a request was sent, and when it was answered. */
        private long[] get(String path) throws IOException {
            URI uri = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + path);
            HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
            long sent = System.currentTimeMillis();
            connection.getInputStream().close();
            return new long[] {sent, System.currentTimeMillis()};
        }

        @Override
        public void close() throws LifecycleException {
            clients.shutdownNow();
            tomcat.stop();
            tomcat.destroy();
        }
    }
}
