package io.github.lsms.internal.formulation;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Limit;
import io.github.lsms.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A model while it is written, with the product and the period that each column belongs to. */
final class ModelBuilder {
  final Network network;

  final Objective aim;
  final Clock clock;

  /** The horizon may be cut short; what is owed may then stay so at its end. */
  final int periods;

  final LinearModel model = new LinearModel();
  final List<ElasticSlack> slacks = new ArrayList<>();
  final Map<Integer, Sum> sums = new LinkedHashMap<>();

  /** By machine, for those that have sequences. */
  final Map<Integer, SequenceColumns> sequences = new LinkedHashMap<>();

  /** Their columns. */
  final BitSet inSequences = new BitSet();

  /** By machine, for those that switch. */
  final Map<Integer, SwitchColumns> switches = new LinkedHashMap<>();

  /**
   * The columns for the priced excess over a shared limit, each with the rows whose excess it
   * covers.
   */
  final Map<Integer, List<LinearModel.Row>> excesses = new LinkedHashMap<>();

  /** The rows that only whole points need, and that would just slow a relaxation. */
  final BitSet weakRows = new BitSet();

  /** By the first row of each run of rows, what kind of rule they state. */
  final NavigableMap<Integer, String> rules = new TreeMap<>();

  final IntStream.Builder products = IntStream.builder();
  final IntStream.Builder times = IntStream.builder();

  ModelBuilder(Network network, Objective aim, int periods, Clock clock) {
    this.clock = clock;
    this.network = network;

    this.aim = aim;
    this.periods = periods;
  }

  /**
   * Whether every lot arrives within its periods. If not, the echelon stocks miss what is under way
   * at the end.
   */
  boolean knowsAllLots() {
    return periods == network.periods() || !network.hasLeadTimes();
  }

  /** The product is its place in the instance, or {@link LinearModel#NONE}. */
  int column(int product, int period, double min, double max, double cost, double size) {
    clock.checkNowAndThen(model.columns());
    products.add(product);
    times.add(period);
    return model.addColumn(min, max, cost, size);
  }

  int wholeColumn(int product, int period, double max, double cost) {
    clock.checkNowAndThen(model.columns());
    products.add(product);
    times.add(period);
    return model.addWholeColumn(max, cost);
  }

  /** Says what kind of rule the rows that follow state. */
  void begin(String rule) {
    rules.put(model.rows().size(), rule);
  }

  /** Makes a column stand for a sum of earlier ones. */
  void define(int column, Sum sum) {
    sums.put(column, sum);
    model.equal(new Sum().plus(sum, 1).plus(column, -1), 0);
  }

  int slack(Limit limit, int period, double most, double size) {
    int column = column(LinearModel.NONE, period, 0, 0, 0, size);
    slacks.add(new ElasticSlack(limit, period, column, most));
    return column;
  }

  /** A column for each period from 0, none of which exists yet. */
  int[] noColumns() {
    int[] columns = new int[periods + 1];
    Arrays.fill(columns, LinearModel.NONE);
    return columns;
  }
}
