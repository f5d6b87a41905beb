/**
 * The plant without setups and lot rules, as a linear program that is solved on the network itself.
 */
@NullMarked
package io.github.lsms.internal.continuous;

import org.jspecify.annotations.NullMarked;
