package io.github.ozaki4j.benchmarks.auto;

import io.github.ozaki4j.benchmarks.auto.RouteBenchmark.Entries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One row of a table. Most of these shapes are not among those that the tuner times. */
record Work(int m, int n, int k, String transposes, Entries entries, boolean update) {

  /** Between 99 and 100, netlib's Java changes its algorithm. */
  static final List<Work> SQUARE =
      IntStream.of(2, 16, 56, 99, 100, 150, 300, 1000, 2048)
          .mapToObj(n -> square(n, Entries.GAUSSIAN))
          .toList();

  static final List<Work> LARGE =
      List.of(square(4096, Entries.GAUSSIAN), square(4096, Entries.BYTES));

  /** The last two only look narrow. */
  static final List<Work> NARROW =
      List.of(
          square(150, Entries.BYTES),
          square(1200, Entries.BYTES),
          square(1200, Entries.SHORTS),
          square(1200, Entries.FLOATS),
          square(600, Entries.SPARSE));

  static final List<Work> SKINNY =
      List.of(
          product(20_000, 10, 10, "NN"),
          product(50, 5000, 50, "NN"),
          product(20, 20, 50_000, "TN"),
          product(1500, 1, 1500, "NN"),
          product(1500, 12, 1500, "NN"),
          product(1500, 1500, 6, "NT"));

  /** The updates of dgetrf (two), dpotrf and dgeqrf (two), at LAPACK's own block sizes. */
  static final List<Work> LAPACK =
      List.of(
          update(1500, 1500, 64, "NN"),
          update(300, 300, 64, "NN"),
          update(700, 64, 700, "NT"),
          update(1500, 32, 1500, "TN"),
          update(1500, 1500, 32, "NT"));

  static Work square(int n, Entries entries) {
    return new Work(n, n, n, "NN", entries, false);
  }

  private static Work product(int m, int n, int k, String transposes) {
    return new Work(m, n, k, transposes, Entries.GAUSSIAN, false);
  }

  private static Work update(int m, int n, int k, String transposes) {
    return new Work(m, n, k, transposes, Entries.GAUSSIAN, true);
  }

  double multiplyAdds() {
    return (double) m * n * k;
  }

  Map<String, String> parameters() {
    return Map.of(
        "shape", shape(),
        "transposes", transposes,
        "entries", entries.name(),
        "update", Boolean.toString(update));
  }

  String label() {
    String data = entries == Entries.GAUSSIAN ? "" : " " + entries.name().toLowerCase(Locale.ROOT);
    return shape() + " " + transposes + data;
  }

  private String shape() {
    return m + "x" + n + "x" + k;
  }
}
