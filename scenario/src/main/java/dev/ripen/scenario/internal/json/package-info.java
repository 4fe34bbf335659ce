/** Results as JSON. The names of the fields are a contract. */
@NullMarked
package dev.ripen.scenario.internal.json;

import org.jspecify.annotations.NullMarked;
