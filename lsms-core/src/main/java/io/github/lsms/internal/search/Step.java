package io.github.lsms.internal.search;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Rule;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One method in the search's list, which improves the plan, the bound or both.
 *
 * @param name what the trace calls it
 * @param handles the rules under which it is right; on a plant with any other it is left out
 * @param isDue asked each time that its place in the list comes up
 * @param sharesThreads whether it leaves half of the threads to the other step of a round
 */
public record Step(
    String name,
    Set<Rule> handles,
    BooleanSupplier isDue,
    Consumer<Search> work,
    boolean sharesThreads) {
  public static Step of(String name, Set<Rule> handles, Consumer<Search> work) {
    return new Step(name, handles, () -> true, work, false);
  }

  /** The same step, where this holds too. */
  public Step when(BooleanSupplier also) {
    return new Step(
        name, handles, () -> isDue.getAsBoolean() && also.getAsBoolean(), work, sharesThreads);
  }

  public Step when(boolean also) {
    return when(() -> also);
  }

  /** The same step for {@link Rounds}, on a fork of the search. */
  public Step sideBySide() {
    return new Step(name, handles, isDue, work, true);
  }

  boolean appliesTo(Network network) {
    return handles.containsAll(network.rules()) && Ablation.isOn(name) && isDue.getAsBoolean();
  }
}
