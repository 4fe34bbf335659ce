/** Races on the shipped classes, one claim each. jcstress needs its test classes to be public; nothing else uses them. */
@NullMarked
package dev.ripen.stress;

import org.jspecify.annotations.NullMarked;
