package io.github.lsms.app.report;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plant's routes, each with the products that take it. */
final class Routes {
  private static final int OPEN = 12;
  private static final int MOST = 300;
  private static final int MOST_NAMES = 8;

  private Routes() {}

  static Map<String, Object> of(Instance instance) {
    Map<List<List<String>>, List<String>> products =
        instance.products().stream()
            .collect(
                Collectors.groupingBy(
                    product ->
                        instance.route(product).stream()
                            .map(
                                step ->
                                    instance.machines(product, step).stream()
                                        .map(Machine::name)
                                        .toList())
                            .toList(),
                    LinkedHashMap::new,
                    Collectors.mapping(Product::name, Collectors.toList())));
    return Excerpts.folded(
        products.entrySet().stream()
            .limit(MOST)
            .map(route -> view(instance, route.getKey(), route.getValue()))
            .toList(),
        OPEN,
        products.size(),
        "routes");
  }

  private static Object view(Instance instance, List<List<String>> route, List<String> names) {
    List<?> steps =
        IntStream.range(0, route.size())
            .mapToObj(
                k ->
                    Map.of(
                        "machine",
                        String.join(" or ", route.get(k)),
                        "later",
                        k > 0,
                        "buffer",
                        k > 0 && instance.machine(route.get(k).get(0)).hasWipBuffer()))
            .toList();
    String some = String.join(", ", names.subList(0, Math.min(MOST_NAMES, names.size())));
    return Map.of(
        "products",
        some + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : ""),
        "steps",
        steps,
        "bought",
        route.isEmpty());
  }
}
