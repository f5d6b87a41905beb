package io.github.lsms.internal.search;

import java.util.List;

/**
 * Switches off the steps and cuts that the system property {@code lsms.off} lists, so that a
 * benchmark can measure what each is worth. It is for the library's developers alone.
 */
public final class Ablation {
  private Ablation() {}

  public static boolean isOn(String name) {
    String off = System.getProperty("lsms.off");
    return off == null || !List.of(off.split(",", -1)).contains(name);
  }
}
