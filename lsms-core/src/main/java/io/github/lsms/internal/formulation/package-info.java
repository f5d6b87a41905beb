/**
 * Every rule of the model as rows of one mixed-integer program, for the plants that SP1 cannot
 * state. {@link io.github.lsms.internal.formulation.Formulation} lists the classes by rule.
 */
@NullMarked
package io.github.lsms.internal.formulation;

import org.jspecify.annotations.NullMarked;
