package io.github.lsms.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a machine draws while it runs at one speed. Immutable and thread-safe. */
public final class PowerPoint {
  private final double unitTime;
  private final double kW;

  PowerPoint(double unitTime, double kW) {
    this.unitTime = unitTime;
    this.kW = kW;
  }

  /** {@return the speed, in minutes per unit of load} */
  public double unitTime() {
    return unitTime;
  }

  /** {@return the power, in kilowatts} */
  public double kW() {
    return kW;
  }

  /** {@return the energy for one unit of load at this speed} */
  public double kWhPerUnit() {
    return kW * unitTime / 60;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowerPoint that && unitTime == that.unitTime && kW == that.kW;
  }

  @Override
  public int hashCode() {
    return Objects.hash(unitTime, kW);
  }

  @Override
  public String toString() {
    return Owner.show(kW) + " kW at " + Owner.show(unitTime) + " minutes per unit";
  }
}
