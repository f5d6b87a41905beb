/**
 * Instances, results and plans as JSON of format 1. Read with {@link io.github.lsms.json.JsonInput}
 * and write with {@link io.github.lsms.json.JsonOutput}.
 */
@NullMarked
package io.github.lsms.json;

import org.jspecify.annotations.NullMarked;
