/** The optimal method: envelope bounds, tangent descent, and branch and bound in time windows. */
@NullMarked
package io.github.lsms.internal.optimal;

import org.jspecify.annotations.NullMarked;
