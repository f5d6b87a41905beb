package io.github.lsms.model;

import java.util.OptionalInt;

/** A machine's fields for starts and stops. They have their defaults unless any is given. */
record Switching(
    boolean isGiven,
    double startCost,
    double startTime,
    int minOn,
    int minOff,
    double minLoad,
    OptionalInt openingOn,
    OptionalInt openingOff) {
  /** The fields while a machine is being built. */
  static final class Draft {
    private boolean isGiven;
    double startCost;
    double startTime;
    int minOn = 1;
    int minOff = 1;
    double minLoad;
    OptionalInt openingOn = OptionalInt.empty();
    OptionalInt openingOff = OptionalInt.empty();

    Draft given() {
      isGiven = true;
      return this;
    }

    Switching build(Owner owner, boolean usesByBeingOn) {
      if (openingOn.isPresent() && openingOff.isPresent()) {
        throw owner.fault(
            "openingOff", "and openingOn are both given, but a machine is either on or off");
      }
      return new Switching(
          isGiven || usesByBeingOn,
          startCost,
          startTime,
          minOn,
          minOff,
          minLoad,
          openingOn,
          openingOff);
    }
  }

  Draft toBuilder() {
    Draft draft = new Draft();
    draft.isGiven = isGiven;
    draft.startCost = startCost;
    draft.startTime = startTime;
    draft.minOn = minOn;
    draft.minOff = minOff;
    draft.minLoad = minLoad;
    draft.openingOn = openingOn;
    draft.openingOff = openingOff;
    return draft;
  }
}
