/** The linear programs of LSMS on OR-Tools: see {@link io.github.lsms.ortools.OrToolsBackend}. */
@SuppressWarnings("requires-automatic") // OR-Tools has no module descriptor.
module io.github.lsms.ortools {
  requires transitive io.github.lsms.core;
  requires ortools.java;

  exports io.github.lsms.ortools;
}
