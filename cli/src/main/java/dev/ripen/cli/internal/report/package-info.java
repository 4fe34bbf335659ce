/** Results as text and as JSON. */
@NullMarked
package dev.ripen.cli.internal.report;

import org.jspecify.annotations.NullMarked;
