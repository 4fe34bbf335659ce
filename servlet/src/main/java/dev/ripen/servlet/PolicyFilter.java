package dev.ripen.servlet;

import dev.ripen.limiter.Permit;
import dev.ripen.limiter.PolicyLimiter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Admits each request through a {@link PolicyLimiter}. A request that must wait is suspended and holds no thread, and
 * one that is refused gets status 503.
 * The permit is held until the response is complete, even if the handler is asynchronous.
 *
 * <p>Make it the last filter of the chain, with async support. A request that has waited goes on by an {@code ASYNC}
 * dispatch, which skips any later filter that is mapped
 * only to {@code REQUEST}. Without async support, a request waits on its thread.
 *
 * <p>The container's threads may call it at once.
 */
public final class PolicyFilter implements Filter {
    private static final String CLASSIFY = "classify.";

    private record Setup(
            PolicyLimiter limiter,
            Function<HttpServletRequest, String> classes,
            Function<HttpServletRequest, @Nullable String> owners,
            boolean closesLimiter) {}

    private volatile @Nullable Setup setup;
    /** A filter that reads the keys of {@link #from} from its init parameters. */
    public PolicyFilter() {}
    /** A filter on a limiter that the caller closes. {@code classes} gives each request one of the limiter's classes. */
    public PolicyFilter(PolicyLimiter limiter, Function<HttpServletRequest, String> classes) {
        this(limiter, classes, request -> null);
    }
    /** The same, where {@code owners} gives a request's owner, such as its tenant, or null. */
    public PolicyFilter(
            PolicyLimiter limiter,
            Function<HttpServletRequest, String> classes,
            Function<HttpServletRequest, @Nullable String> owners) {
        setup = new Setup(
                Objects.requireNonNull(limiter, "limiter"),
                Objects.requireNonNull(classes, "classes"),
                Objects.requireNonNull(owners, "owners"),
                false);
    }
    /**
     * A filter with a limiter of its own, from flat configuration. The keys are those of
     * {@link PolicyLimiter.Builder#configure}, the rules {@code classify.1}, {@code classify.2} and
     * so on, such as {@code gold: path ~ ^/checkout}, and {@code owner}, which names a field such as {@code http_x_tenant}.
     *
     * @throws IllegalArgumentException if a key is unknown or a value is wrong
     */
    public static PolicyFilter from(Map<?, ?> flat) {
        PolicyFilter filter = new PolicyFilter();
        filter.setup = read(flat);
        return filter;
    }
    /** The limiter, for its statistics and to change it. */
    public PolicyLimiter limiter() {
        return ready().limiter();
    }

    @Override
    public void init(FilterConfig config) {
        if (setup == null) {
            setup = read(Collections.list(config.getInitParameterNames()).stream()
                    .collect(Collectors.toMap(name -> name, config::getInitParameter)));
        }
    }

    @Override
    public void destroy() {
        Setup current = setup;
        if (current != null && current.closesLimiter()) {
            current.limiter().close();
        }
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        if (in.getDispatcherType() != DispatcherType.REQUEST
                || !(in instanceof HttpServletRequest request)
                || !(out instanceof HttpServletResponse response)) {
            chain.doFilter(in, out);
            return;
        }
        Setup current = ready();
        CompletableFuture<Permit> permit = current.limiter()
                .acquireAsync(current.classes().apply(request), current.owners().apply(request));
        Admission admission = new Admission(permit);
        try {
            if (!permit.isDone() && request.isAsyncSupported()) {
                admission.suspend(request, response);
            } else if (admission.await()) {
                chain.doFilter(request, response);
            } else {
                response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            }
        } finally {
            admission.endWith(request);
        }
    }

    private Setup ready() {
        return Objects.requireNonNull(setup, "the container has not initialised the filter");
    }

    private static Setup read(Map<?, ?> flat) {
        Map<String, String> settings = new HashMap<>();
        Map<Integer, String> texts = new TreeMap<>();
        flat.forEach((name, value) -> {
            String key = String.valueOf(name);
            if (!key.startsWith(CLASSIFY)) {
                settings.put(key, String.valueOf(value));
            } else if (key.substring(CLASSIFY.length()).matches("0|[1-9]\\d{0,8}")) {
                texts.put(Integer.valueOf(key.substring(CLASSIFY.length())), String.valueOf(value));
            } else {
                throw new IllegalArgumentException("unknown key '" + key + "'; number the rules, as in classify.1");
            }
        });
        RequestRules rules = new RequestRules(texts.values());
        String owner = settings.remove("owner");
        Function<HttpServletRequest, @Nullable String> owners =
                owner == null ? request -> null : RequestRules.field(owner.strip());
        if (settings.containsKey("classes")) {
            throw new IllegalArgumentException(
                    "the rules classify.1, classify.2 and so on name the classes; remove the key 'classes'");
        }
        return new Setup(
                PolicyLimiter.builder()
                        .classes(rules.classes())
                        .configure(settings)
                        .build(),
                rules::classOf,
                owners,
                true);
    }
}
