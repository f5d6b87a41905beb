package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Breaks the symmetry of identical machines. Where they have no sequences, nothing carries over
 * between periods, so twins can swap all their work in any one period. A search need see only one
 * order: that of their setups, read as a binary number (Jans, 2009).
 */
public final class SymmetryBreaking {
  /** Larger weights would let a solver's tolerance decide the order. */
  private static final int MOST_DIGITS = 10;

  /** The cells of each set of twins in each period. */
  private final List<List<CapacityRow>> groups = new ArrayList<>();

  private final LinearModel model;

  public SymmetryBreaking(Formulation formulation) {
    model = formulation.model();
    Map<Object, List<Integer>> alike = new LinkedHashMap<>();
    for (NumberedMachine machine : formulation.network().machines()) {
      List<Object> jobs = machine.operations().stream().map(Operation::signature).toList();
      if (!jobs.isEmpty()) {
        alike
            .computeIfAbsent(List.of(machine.signature(), jobs), absent -> new ArrayList<>())
            .add(machine.index());
      }
    }
    for (List<Integer> twins : alike.values()) {
      for (int t = 1; t <= formulation.periods() && twins.size() > 1; t++) {
        int period = t;
        groups.add(twins.stream().map(m -> formulation.cell(m, period)).toList());
      }
    }
  }

  private Sum rank(CapacityRow cell) {
    Sum digits = new Sum();
    cell.columns().stream()
        .filter(column -> model.column(column).whole() && model.column(column).max() == 1)
        .limit(MOST_DIGITS)
        .forEach(column -> digits.plus(column, Math.scalb(1.0, digits.size())));
    return digits;
  }

  public void addOrder(LinearModel searched) {
    for (List<CapacityRow> twins : groups) {
      for (int k = 1; k < twins.size(); k++) {
        searched.atLeast(rank(twins.get(k - 1)).plus(rank(twins.get(k)), -1), 0);
      }
    }
  }
}
