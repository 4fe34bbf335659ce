package dev.ripen.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.limiter.Permit;
import dev.ripen.limiter.PolicyLimiter;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A real server on 127.0.0.1, with a method for each class. */
@Tag("slow")
class PolicyInterceptorTest {
    private static final MethodDescriptor.Marshaller<String> TEXT = new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(String text) {
            return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public String parse(InputStream in) {
            try {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    };
    private final PolicyLimiter limiter = PolicyLimiter.builder()
            .configure(Map.of(
                    "classes",
                    "gold,bulk,hasty",
                    "permits",
                    1,
                    "capacity",
                    3,
                    "policy.type",
                    "priority",
                    "policy.level.gold",
                    1,
                    "timeout.hasty",
                    "20ms"))
            .build();
    private final List<String> served = new CopyOnWriteArrayList<>();
    private Server server;
    private ManagedChannel channel;

    private static MethodDescriptor<String, String> method(String name) {
        return MethodDescriptor.newBuilder(TEXT, TEXT)
                .setType(MethodDescriptor.MethodType.UNARY)
                .setFullMethodName("shop/" + name)
                .build();
    }

    @BeforeEach
    void start() throws IOException {
        var service = ServerServiceDefinition.builder("shop");
        limiter.classes()
                .forEach(name -> service.addMethod(method(name), ServerCalls.asyncUnaryCall((text, reply) -> {
                    served.add(text);
                    if (text.equals("throw")) {
                        throw new IllegalStateException("on purpose");
                    }
                    if (!text.equals("hang")) {
                        reply.onNext(text);
                        reply.onCompleted();
                    }
                })));
        server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .addService(service.build())
                .intercept(new PolicyInterceptor(
                        limiter, (call, headers) -> call.getMethodDescriptor().getBareMethodName()))
                .build()
                .start();
        channel = NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", server.getPort()))
                .usePlaintext()
                .build();
    }

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.shutdownNow();
    }

    private Future<String> call(String className, String text) {
        return ClientCalls.futureUnaryCall(channel.newCall(method(className), CallOptions.DEFAULT), text);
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

    @Test
    void ordersCallsAndRefusesPromptly() throws Exception {
        Permit held = limiter.acquire("default");
        assertThatThrownBy(call("hasty", "late")::get).hasMessageContaining("RESOURCE_EXHAUSTED");
        Future<String> bulk = call("bulk", "a");
        awaitPresent(2);
        call("gold", "b");
        awaitPresent(3);
        assertThatThrownBy(call("bulk", "c")::get).hasMessageContaining("RESOURCE_EXHAUSTED");
        held.close();
        assertThat(bulk.get()).isEqualTo("a");
        assertThat(served).containsExactly("b", "a");
    }

    @Test
    void noPermitLeaks() throws Exception {
        assertThatThrownBy(call("bulk", "throw")::get).hasMessageContaining("UNKNOWN");
        awaitPresent(0);
        Future<String> running = call("bulk", "hang");
        awaitPresent(1);
        Future<String> waiting = call("bulk", "gone");
        awaitPresent(2);
        waiting.cancel(true);
        awaitPresent(1);
        Future<String> failing = call("bulk", "throw");
        awaitPresent(2);
        running.cancel(true);
        assertThatThrownBy(failing::get).hasMessageContaining("UNKNOWN");
        awaitPresent(0);
        assertThat(served).doesNotContain("gone");
        assertThat(limiter.stats("bulk").submitted()).isEqualTo(4);
    }
}
