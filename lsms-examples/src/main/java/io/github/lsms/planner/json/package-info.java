/** The JSON formats: instances, results and checks. */
@NullMarked
package io.github.lsms.planner.json;

import org.jspecify.annotations.NullMarked;
