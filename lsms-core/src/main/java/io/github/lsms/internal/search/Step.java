package io.github.lsms.internal.search;

import io.github.lsms.internal.network.Network;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One method in the search's list, which improves the plan, the bound or both.
 *
 * @param name what the trace calls it
 * @param isDue asked each time that its place in the list comes up
 * @param sharesThreads whether it leaves half of the threads to the other step of a round
 * @param leastWork about what its shortest turn takes
 */
public record Step(
    String name,
    BooleanSupplier isDue,
    Consumer<Search> work,
    boolean sharesThreads,
    long leastWork) {
  public static Step of(String name, Consumer<Search> work) {
    return new Step(name, () -> true, work, false, 0);
  }

  /** The same step, where this holds too. */
  public Step when(BooleanSupplier also) {
    return new Step(
        name, () -> isDue.getAsBoolean() && also.getAsBoolean(), work, sharesThreads, leastWork);
  }

  public Step when(boolean also) {
    return when(() -> also);
  }

  /** Holds each so many times that it is asked. */
  public static BooleanSupplier every(int times) {
    int[] asked = {0};
    return () -> ++asked[0] % times == 0;
  }

  /**
   * The same step, with something to be done when it is due, before any turn of its round starts.
   */
  public Step preparing(Runnable first) {
    return when(
        () -> {
          first.run();
          return true;
        });
  }

  /** The same step for {@link Rounds}, on a fork of the search. */
  public Step sideBySide() {
    return new Step(name, isDue, work, true, leastWork);
  }

  /** The same for a step whose turns cannot be short, so that the other step's are as long. */
  public Step lasting(long turnWork) {
    return new Step(name, isDue, work, sharesThreads, turnWork);
  }

  boolean appliesTo(Network network) {
    return Ablation.isOn(name) && isDue.getAsBoolean();
  }
}
