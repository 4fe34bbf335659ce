/** A gRPC interceptor that admits calls in the order that a policy gives. */
@NullMarked
package dev.ripen.grpc;

import org.jspecify.annotations.NullMarked;
