/**
 * What all methods share: the scaled plant, its time windows, and SP1 with its answers verified.
 *
 * <p>Tables are flat arrays, by period first. <i>Levels</i> has a row of stores for each period
 * from 0. <i>Cells</i>, the machine-periods, have a row of machines for each period from 1.
 */
@NullMarked
package io.github.lsms.internal.lp;

import org.jspecify.annotations.NullMarked;
