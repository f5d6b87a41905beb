/**
 * What all of a planner's tables share: opening one, and finding its columns, rows and products.
 */
@NullMarked
package io.github.lsms.app.table;

import org.jspecify.annotations.NullMarked;
