package io.github.lsms.internal.network;

/** Something of which a period has only so much: a machine's minutes, or a shared limit. */
public sealed interface Limit permits NumberedMachine, SharedLimit {}
