/**
 * Branch and cut for small programs. A node takes a few steps of the simplex method, and a call of
 * a backend costs as much as hundreds of them, so the steps are taken here.
 */
@NullMarked
package io.github.lsms.internal.branchcut;

import org.jspecify.annotations.NullMarked;
