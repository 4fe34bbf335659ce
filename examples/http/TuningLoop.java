import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.emulator.TaskStats;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.RunResult;
import dev.ripen.scenario.Scenario;
import dev.ripen.scenario.TuningResult;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;

/**
 * Records a small HTTP service under synthetic load, tunes a policy on the recording, sets it on the live executor and
 * measures again. It listens only on 127.0.0.1. The argument is the number of requests in each of the two phases.
 *
 * <pre>java -cp cli/target/ripen.jar examples/http/TuningLoop.java 4000</pre>
 */
public final class TuningLoop {
    private static final List<String> CLASSES = List.of("bulk", "gold");
    private static final int WORKERS = 2;
    private static final double MEAN_SERVICE_NANOS = 8e6;
    private static final double LOAD = 0.8;
    private static final String TARGET = "wait.mean(bulk) / wait.mean(gold) = 3";

    private TuningLoop() {}

    public static void main(String[] args) throws Exception {
        int requests = args.length > 0 ? Integer.parseInt(args[0]) : 4000;
        Path folder = Files.createTempDirectory("ripen-http");
        Path live = folder.resolve("live.csv");
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 1000);
        try (PolicyExecutor executor = PolicyExecutor.builder()
                .classes("bulk", "gold")
                .workers(WORKERS)
                .capacity(1000)
                .pushout("gold")
                .timeout("bulk", Duration.ofSeconds(10))
                .recordTo(live)
                .build()) {
            CLASSES.forEach(name -> server.createContext("/" + name, exchange -> handle(executor, name, exchange)));
            server.start();
            URI base = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
            warmUp(server, base);

            double[] before = measure(executor, base, requests);

            // The recorder writes every 10 ms, so the file of a quiet executor soon holds every task.
            Thread.sleep(200);
            Path trace = Files.copy(live, folder.resolve("before.csv"));
            Scenario replay = Scenario.ofTrace(trace).with("servers", WORKERS);
            TuningResult tuning = replay.tune(TARGET);
            System.out.println("Recorded " + trace + ", and tuned for " + TARGET + ".");
            // A short recording may be too noisy to confirm the target. A service would then keep its policy.
            tuning.reason().ifPresent(System.out::println);
            PolicySpec tuned = tuning.nearest();
            RunResult predicted = replay.withPolicy(tuned).simulate();

            executor.setPolicy(tuned);
            double[] after = measure(executor, base, requests);

            System.out.println("The policy is now " + tuned.toMap() + ". Mean waits, in ms:");
            System.out.println("class  under fcfs  predicted  measured");
            for (int i = 0; i < CLASSES.size(); i++) {
                double prediction = 1e3 * predicted.value("wait.mean(" + CLASSES.get(i) + ")");
                System.out.printf("%-5s  %10.2f  %9.2f  %8.2f%n", CLASSES.get(i), before[i], prediction, after[i]);
            }
        } finally {
            server.stop(0);
        }
    }

    /** A cold JVM stalls, and would leave a backlog in the recording that the warm service never has. */
    private static void warmUp(HttpServer server, URI base) {
        try (PolicyExecutor spare = PolicyExecutor.builder().classes("bulk", "gold").workers(WORKERS).build()) {
            CLASSES.forEach(name -> server.createContext("/warm/" + name, exchange -> handle(spare, name, exchange)));
            measure(spare, base.resolve("warm/"), 1500);
        }
    }

    /** The server's own thread only queues the request. One that the executor turns away gets status 503. */
    private static void handle(PolicyExecutor executor, String className, HttpExchange exchange) {
        long nanos = Long.parseLong(exchange.getRequestURI().getQuery());
        try {
            // The reply is part of the task, so that its cost is in the recorded service.
            executor.lane(className)
                    .runAsync(() -> {
                        sleepUntil(System.nanoTime() + nanos);
                        reply(exchange, 204);
                    })
                    .exceptionally(cause -> {
                        reply(exchange, 503);
                        return null;
                    });
        } catch (RejectedExecutionException full) {
            reply(exchange, 503);
        }
    }

    private static void reply(HttpExchange exchange, int status) {
        try (exchange) {
            exchange.sendResponseHeaders(status, -1);
        } catch (IOException e) {
            System.err.println("A client has gone: " + e.getMessage());
        }
    }

    /** Sends the same Poisson stream each time, without waiting for replies. Returns each class's mean wait in ms. */
    private static double[] measure(PolicyExecutor executor, URI base, int requests) {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        List<TaskStats> earlier = CLASSES.stream().map(executor::stats).toList();
        List<CompletableFuture<?>> replies = new ArrayList<>();
        Random random = new Random(1);
        long due = 0;
        for (int i = 0; i < requests; i++) {
            String path = CLASSES.get(random.nextInt(2)) + "?" + exponential(random, MEAN_SERVICE_NANOS);
            HttpRequest request = HttpRequest.newBuilder(base.resolve(path)).build();
            replies.add(client.sendAsync(request, HttpResponse.BodyHandlers.discarding()));
            if (i == 0) {
                // The first request loads the client's classes, which must not hold up the stream.
                replies.get(0).join();
                due = System.nanoTime();
            }
            due += exponential(random, MEAN_SERVICE_NANOS / WORKERS / LOAD);
            sleepUntil(due);
        }
        replies.forEach(CompletableFuture::join);
        double[] means = new double[CLASSES.size()];
        for (int i = 0; i < means.length; i++) {
            means[i] = executor.stats(CLASSES.get(i)).waitsSince(earlier.get(i)).getMean() / 1e6;
        }
        return means;
    }

    private static long exponential(Random random, double mean) {
        return (long) (mean * random.nextExponential());
    }

    private static void sleepUntil(long deadline) {
        while (deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(deadline - System.nanoTime());
        }
    }
}
