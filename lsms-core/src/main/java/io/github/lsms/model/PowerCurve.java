package io.github.lsms.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's measured power, and the energy per unit that follows from it. Immutable and
 * thread-safe.
 *
 * <p>A machine that shares its time between two speeds reaches any point on the straight line
 * between them. So the energy per unit is the lower convex hull of the measured points.
 */
public final class PowerCurve {
  private final List<PowerPoint> points;
  private final List<PowerPoint> hull;

  /** The points are in order of unit time. */
  PowerCurve(List<PowerPoint> points) {
    this.points = List.copyOf(points);
    List<PowerPoint> lower = new ArrayList<>();
    for (PowerPoint next : points) {
      for (int n = lower.size();
          n >= 2
              && lower.get(n - 1).kWhPerUnit()
                  > between(lower.get(n - 2), next, lower.get(n - 1).unitTime()) * (1 + 1e-12);
          n--) {
        lower.remove(n - 1);
      }
      lower.add(next);
    }
    hull = List.copyOf(lower);
  }

  private static double between(PowerPoint fast, PowerPoint slow, double unitTime) {
    double share = (unitTime - fast.unitTime()) / (slow.unitTime() - fast.unitTime());
    return fast.kWhPerUnit() + share * (slow.kWhPerUnit() - fast.kWhPerUnit());
  }

  /** {@return all measured points, from the fastest to the slowest} */
  public List<PowerPoint> points() {
    return points;
  }

  /** {@return the points on the hull; it never pays to run at any other measured point} */
  public List<PowerPoint> hull() {
    return hull;
  }

  /**
   * {@return the least energy for one unit of load, in kWh}
   *
   * @param unitTime the mean minutes per unit; one beyond the machine's range counts as its end
   */
  public double kWhPerUnit(double unitTime) {
    if (unitTime <= hull.get(0).unitTime()) {
      return hull.get(0).kWhPerUnit();
    }
    for (int k = 1; k < hull.size(); k++) {
      if (unitTime < hull.get(k).unitTime()) {
        return between(hull.get(k - 1), hull.get(k), unitTime);
      }
    }
    return hull.get(hull.size() - 1).kWhPerUnit();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowerCurve that && points.equals(that.points);
  }

  @Override
  public int hashCode() {
    return points.hashCode();
  }

  @Override
  public String toString() {
    return points.toString();
  }
}
