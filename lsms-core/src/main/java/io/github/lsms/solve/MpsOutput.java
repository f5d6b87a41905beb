package io.github.lsms.solve;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.ProgramNames;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plant as a mixed-integer program in free MPS format, for another solver. Its optimum is the
 * plant's objective.
 *
 * <pre>{@code
 * MpsOutput.of(instance).writeTo(Files.newOutputStream(Path.of("model.mps")));
 * }</pre>
 *
 * <p>A name has the kind of the row or column, its product, its machine and its period, as in
 * {@code make.Bolt.Lathe.3}. Later releases may state a plant with other rows and columns.
 * Immutable and thread-safe.
 */
public final class MpsOutput {
  /**
   * Solvers disagree on the sign of an objective's right-hand side, so a fixed column carries the
   * constant.
   */
  private static final String CONSTANT = "constant";

  private final String name;
  private final LinearModel model;
  private final ProgramNames names;
  private final double constant;
  private final boolean isComplete;

  private MpsOutput(Network network, Formulation formulation) {
    name = ProgramNames.plain(network.instance().name());
    model = formulation.model();
    names =
        new ProgramNames(
            formulation,
            network.instance().products().stream().map(Product::name).toList(),
            network.instance().machines().stream().map(Machine::name).toList());
    constant = model.cost(new Point(model.columns())) - network.speedCredit();
    isComplete = formulation.isComplete();
  }

  /**
   * {@return the program of a plant}
   *
   * @param instance the plant and its demand
   * @throws IllegalArgumentException if a machine may have to pay the speed penalty of its {@code
   *     energyRate}, which is not linear, or if the changeover tables are too large for a program
   */
  public static MpsOutput of(Instance instance) {
    Network network = new Network(instance);
    if (Thresholds.hasManyPairs(network)) {
      throw new IllegalArgumentException(
          "the changeover tables have too many pairs of products, times the periods, for a program; shorten the horizon");
    }
    Formulation formulation = new Formulation(network, Objective.COST, Clock.unlimited());
    formulation
        .penalty()
        .firstMachine()
        .ifPresent(
            machine -> {
              throw new IllegalArgumentException(
                  "machine \""
                      + machine.model()
                      + "\" has an energyRate, whose speed penalty is not linear; give it one speed, or a power curve in its place");
            });
    return new MpsOutput(network, formulation);
  }

  /**
   * Writes the program as ASCII.
   *
   * @param bytes the stream, which is flushed and left open
   * @throws IOException if the stream fails
   */
  public void writeTo(OutputStream bytes) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.US_ASCII));
    out.write(
        isComplete
            ? ""
            : "* Some upper bounds on lots are assumed, so a plan with a very large surplus is left out.\n");
    out.write("NAME " + name + "\nROWS\n N cost\n");
    List<LinearModel.Row> rows = model.rows();
    for (int i = 0; i < rows.size(); i++) {
      LinearModel.Row row = rows.get(i);
      out.write(
          (row.min() == row.max()
                  ? " E "
                  : Double.isFinite(row.min()) ? " G " : Double.isFinite(row.max()) ? " L " : " N ")
              + names.row(i)
              + "\n");
    }
    writeColumns(out);
    out.write("RHS\n");
    for (int i = 0; i < rows.size(); i++) {
      double side = Double.isFinite(rows.get(i).min()) ? rows.get(i).min() : rows.get(i).max();
      out.write(side != 0 && Double.isFinite(side) ? entry("rhs", names.row(i), side) : "");
    }
    out.write("RANGES\n");
    for (int i = 0; i < rows.size(); i++) {
      double width = rows.get(i).max() - rows.get(i).min();
      out.write(width > 0 && Double.isFinite(width) ? entry("range", names.row(i), width) : "");
    }
    out.write("BOUNDS\n" + entry("FX bound", CONSTANT, 1));
    for (int j = 0; j < model.columns(); j++) {
      LinearModel.Column column = model.column(j);
      out.write(
          column.min() == column.max()
              ? entry("FX bound", names.column(j), column.min())
              : (column.min() == 0 ? "" : entry("LO bound", names.column(j), column.min()))
                  + entry("UP bound", names.column(j), column.max()));
    }
    out.write("ENDATA\n");
    out.flush();
  }

  private void writeColumns(Writer out) throws IOException {
    List<StringBuilder> entries =
        IntStream.range(0, model.columns())
            .mapToObj(
                j -> new StringBuilder(entry(names.column(j), "cost", model.column(j).cost())))
            .toList();
    for (int i = 0; i < model.rows().size(); i++) {
      Sum sum = model.rows().get(i).sum();
      for (int k = 0; k < sum.size(); k++) {
        entries
            .get(sum.column(k))
            .append(entry(names.column(sum.column(k)), names.row(i), sum.weight(k)));
      }
    }
    out.write("COLUMNS\n" + entry(CONSTANT, "cost", constant));
    for (int j = 0; j < model.columns(); j++) {
      out.write(
          model.column(j).whole()
              ? " marker 'MARKER' 'INTORG'\n" + entries.get(j) + " marker 'MARKER' 'INTEND'\n"
              : entries.get(j).toString());
    }
  }

  /** With every digit that is needed to read the same number back. */
  private static String entry(String first, String second, double value) {
    return " " + first + " " + second + " " + value + "\n";
  }
}
