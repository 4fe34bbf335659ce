/** A servlet filter that admits requests in the order that a policy gives. */
@NullMarked
package dev.ripen.servlet;

import org.jspecify.annotations.NullMarked;
