/**
 * The paper's linear program for production: its scaling, its windows of time, and the verified
 * calls to the backend.
 */
@NullMarked
package io.github.lsms.internal.sp1;

import org.jspecify.annotations.NullMarked;
