/** The paper's felt plant, and seeded generators of demand and of other plants. */
@NullMarked
package io.github.lsms.app.plants;

import org.jspecify.annotations.NullMarked;
