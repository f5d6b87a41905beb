/** Reading and writing a user's files, and saying what is wrong with them. */
@NullMarked
package io.github.lsms.planner.files;

import org.jspecify.annotations.NullMarked;
