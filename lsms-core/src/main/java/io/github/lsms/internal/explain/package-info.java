/** Why a plant has no plan, and where a plan is tight. */
@NullMarked
package io.github.lsms.internal.explain;

import org.jspecify.annotations.NullMarked;
