/**
 * What the methods need from an LP solver. Start at {@link io.github.lsms.backend.LpBackend}.
 * Machines, stages and stores are numbered from 0, and periods from 1.
 */
@NullMarked
package io.github.lsms.backend;

import org.jspecify.annotations.NullMarked;
