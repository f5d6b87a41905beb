/**
 * The plant as every method sees it: numbered items, operations and machines, joined by the bill of
 * materials.
 */
@NullMarked
package io.github.lsms.internal.network;

import org.jspecify.annotations.NullMarked;
