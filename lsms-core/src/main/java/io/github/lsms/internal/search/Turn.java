package io.github.lsms.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * A step that can go on for ever, and so takes turns with others in {@link Rounds}.
 *
 * @param name what the trace calls it
 * @param state all that its work changes, apart from the incumbent of its fork; two turns with the
 *     same state never share a round
 * @param isDue tells from the round's number, and changes nothing
 * @param preparation runs before any turn of its round starts, and so may read other turns' state
 * @param leastWork about what its shortest turn takes
 * @param threads how many of a round's threads it takes; it does so many times the work
 */
public record Turn(
    String name,
    Object state,
    IntPredicate isDue,
    Runnable preparation,
    Consumer<Search> work,
    long leastWork,
    int threads) {
  public static Turn of(String name, Object state, Consumer<Search> work) {
    return new Turn(name, state, round -> true, () -> {}, work, 0, 1);
  }

  /** A copy that is due only while a further condition holds. */
  public Turn when(BooleanSupplier holds) {
    return inRounds(round -> holds.getAsBoolean());
  }

  /** A copy that is due only in some rounds, which count from 1. */
  public Turn inRounds(IntPredicate rounds) {
    return new Turn(name, state, isDue.and(rounds), preparation, work, leastWork, threads);
  }

  public Turn preparedBy(Runnable first) {
    return new Turn(name, state, isDue, first, work, leastWork, threads);
  }

  /**
   * A copy for a step whose turns cannot be short, so that the other turn of its round is as long.
   */
  public Turn lasting(long turnWork) {
    return new Turn(name, state, isDue, preparation, work, turnWork, threads);
  }

  public Turn onThreads(int count) {
    return new Turn(name, state, isDue, preparation, work, leastWork, count);
  }
}
