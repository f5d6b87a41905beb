/** LSMS against its peers, on seeded instances in one warm JVM. */
@NullMarked
package io.github.lsms.app.benchmark;

import org.jspecify.annotations.NullMarked;
