package io.github.lsms.solve;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.model.Machine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Answers SP1 for one product on one machine from a script, with all prices 0. Where stock is free,
 * those prices prove any valid plan optimal.
 */
final class ScriptedBackend implements LpBackend {
  /** An outcome, and the stock after period 1 as a share of the demand in period 2. */
  record Answer(Outcome outcome, double stockShare) {}

  final List<Double> firstLoadLimits = new ArrayList<>();
  final Deque<Outcome> speedOutcomes = new ArrayDeque<>();
  double speedError;
  int open;
  LpBackend fallback;

  private final Deque<Answer> script;

  /** The last answer repeats. */
  ScriptedBackend(Answer... answers) {
    script = new ArrayDeque<>(List.of(answers));
  }

  static Answer stock(double share) {
    return new Answer(Outcome.OPTIMAL, share);
  }

  static Answer ends(Outcome outcome) {
    return new Answer(outcome, 0);
  }

  @Override
  public String name() {
    return "script";
  }

  @Override
  public Optional<LpBackend> fallback() {
    return Optional.ofNullable(fallback);
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    open++;
    return new ProductionLp() {
      private double firstLimit;
      private Answer answer;

      @Override
      public void setLoad(int machine, int period, LoadTerms terms) {
        firstLimit = period == 1 ? terms.max() / problem.demand(0, 2) : firstLimit;
      }

      @Override
      public void limitStorage(ProductionProblem.Store.Kind kind, int period, double limit) {}

      @Override
      public Outcome solve(Budget budget) {
        firstLoadLimits.add(firstLimit);
        answer = script.size() > 1 ? script.remove() : script.element();
        return answer.outcome();
      }

      @Override
      public double level(int store, int period) {
        return period == 1 ? answer.stockShare() * problem.demand(0, 2) : 0;
      }

      @Override
      public double unitValue(int stage, int period) {
        return 0;
      }

      @Override
      public double loadValue(int machine, int period) {
        return 0;
      }

      @Override
      public double storageValue(ProductionProblem.Store.Kind kind, int period) {
        return 0;
      }

      @Override
      public void close() {
        open--;
      }
    };
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    open++;
    Machine line = problem.instance().machines().get(0);
    return new SpeedLp() {
      @Override
      public Outcome solve(Budget budget) {
        return speedOutcomes.isEmpty() ? Outcome.OPTIMAL : speedOutcomes.remove();
      }

      @Override
      public double unitTime(int machine, int period) {
        double fits = problem.instance().capacity(line).at(period) / problem.load(machine, period);
        return Math.min(line.maxUnitTime(), fits) + speedError;
      }

      @Override
      public void close() {
        open--;
      }
    };
  }
}
