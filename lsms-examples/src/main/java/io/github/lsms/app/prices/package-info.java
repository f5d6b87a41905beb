/** A market's energy prices, from its export to a mean for each period. */
@NullMarked
package io.github.lsms.app.prices;

import org.jspecify.annotations.NullMarked;
