/** Results in words and tables, for a person. */
@NullMarked
package io.github.lsms.planner.text;

import org.jspecify.annotations.NullMarked;
