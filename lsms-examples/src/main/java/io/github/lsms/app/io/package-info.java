/** The bytes of a user's files: reading them, writing them whole, and refusing them clearly. */
@NullMarked
package io.github.lsms.app.io;

import org.jspecify.annotations.NullMarked;
