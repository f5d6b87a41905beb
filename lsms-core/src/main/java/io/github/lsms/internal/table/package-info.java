/** Numbers by period, behind types that own their indexing, and the tolerances on them. */
@NullMarked
package io.github.lsms.internal.table;

import org.jspecify.annotations.NullMarked;
