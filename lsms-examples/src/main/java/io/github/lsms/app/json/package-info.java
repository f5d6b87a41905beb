/** The JSON formats: instances, results and checks. */
@NullMarked
package io.github.lsms.app.json;

import org.jspecify.annotations.NullMarked;
