/**
 * Lot sizing with machine speeds. Describe a plant as an {@link io.github.lsms.model.Instance},
 * hand it to a {@link io.github.lsms.solve.Planner} and read the {@link io.github.lsms.plan.Plan}.
 */
module io.github.lsms.core {
  requires static transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires org.slf4j;

  exports io.github.lsms.backend;
  exports io.github.lsms.explain;
  exports io.github.lsms.json;
  exports io.github.lsms.model;
  exports io.github.lsms.plan;
  exports io.github.lsms.solve;
  exports io.github.lsms.timetable;
}
