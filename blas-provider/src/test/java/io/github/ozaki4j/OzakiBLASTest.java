package io.github.ozaki4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calling convention, on every way that a product can go. */
@ParameterizedClass(name = "mode={0} accuracy={1} device={2}")
@CsvSource({
  "auto, guarded, auto",
  "native, guarded, auto",
  "int8, guarded, auto",
  "int8, fixed, auto",
  "int8, exact, auto",
  "int8, guarded, java",
  "int8, fixed, java",
  "int8, exact, java"
})
class OzakiBLASTest {
  private static final double NAN = Double.NaN;

  private final Random random = new Random(23);
  private final BLAS blas;

  OzakiBLASTest(String mode, String accuracy, String device) {
    blas =
        new OzakiBLAS(
            Settings.fromSystem()
                .with("mode", mode)
                .with("accuracy", accuracy)
                .with("device", device));
  }

  @Test
  void multipliesEverySmallShapeAndWritesNothingElse() {
    double[] alphas = {1, -2, 0.5};
    double[] betas = {0, 1, -0.25};
    for (int shape = 0; shape < 1000; shape++) {
      multiply(
          random.nextBoolean() ? "T" : "N",
          random.nextBoolean() ? "T" : "N",
          new int[] {shape % 10, shape / 10 % 10, shape / 100},
          alphas[random.nextInt(3)],
          betas[random.nextInt(3)],
          random);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "N, N",
    "n, t",
    "c, n",
    "C, T",
    "Transpose, No transpose",
    "no transpose, Conjugate transpose"
  })
  void takesEverySpellingOfAFlag(String flagA, String flagB) {
    multiply(flagA, flagB, new int[] {7, 61, 68}, 3, 2, random);
    multiply(flagA, flagB, new int[] {131, 97, 113}, -1, 0, random);
  }

  @Test
  void theShortOverloadStartsAtZero() {
    View a = View.random(random, 7, 68, 0, 0);
    View b = View.random(random, 61, 68, 0, 2);
    View c = View.random(random, 7, 61, 0, 1);
    double[] expected = c.after(2, a, false, b, true, 3);

    blas.dgemm("N", "T", 7, 61, 68, 2, a.data(), 7, b.data(), 63, 3, c.data(), 8);

    assertThat(c.data()).isEqualTo(expected);
  }

  @Test
  void aTransposedSliceGivesTheBitsOfItsCopy() {
    double[] whole = random.doubles(1 + 40 * 30, -1, 1).toArray();
    double[] b = random.doubles(37 * 20, -1, 1).toArray();
    double[] copy = new double[37 * 30];
    for (int j = 0; j < 30; j++) {
      System.arraycopy(whole, 1 + 40 * j, copy, 37 * j, 37);
    }
    double[] ofSlice = new double[30 * 20];
    double[] ofCopy = new double[30 * 20];

    blas.dgemm("T", "N", 30, 20, 37, 1, whole, 1, 40, b, 0, 37, 0, ofSlice, 0, 30);
    blas.dgemm("T", "N", 30, 20, 37, 1, copy, 37, b, 37, 0, ofCopy, 30);

    assertThat(ofSlice).isEqualTo(ofCopy).doesNotContain(0.0);
  }

  @Test
  void withoutAProductOnlyBetaActs() {
    double[] nans = {NAN, NAN};
    double[] c = {3, NAN, 5};

    blas.dgemm("N", "N", 1, 2, 0, NAN, new double[0], 1, new double[0], 1, 2, c, 2);
    assertThat(c).isEqualTo(new double[] {6, NAN, 10});
    blas.dgemm("N", "N", 1, 2, 1, 0, nans, 1, nans, 1, 0.5, c, 2);
    assertThat(c).isEqualTo(new double[] {3, NAN, 5});
    blas.dgemm("T", "T", 3, 1, 0, 1, new double[0], 1, new double[0], 1, 0, c, 3);
    assertThat(c).isEqualTo(new double[] {0, 0, 0});
  }

  @Test
  void aNanOrInfinityReachesOnlyItsRow() {
    for (int n : new int[] {2, 110}) {
      double[] a = new double[n * n];
      double[] b = new double[n * n];
      double[] c = new double[n * n];
      a[1] = Double.POSITIVE_INFINITY;
      Arrays.fill(c, NAN);

      blas.dgemm("N", "N", n, n, n, 1, a, n, b, n, 0, c, n);

      double[] expected = new double[n * n];
      Arrays.setAll(expected, index -> index % n == 1 ? NAN : 0);
      assertThat(c).isEqualTo(expected);
    }
  }

  @Test
  void updatesOnePartOfAnArrayFromTwoOthersAsLuDoes() {
    int n = 150;
    int panel = 32;
    int rest = n - panel;
    double[] all = View.random(random, n, n, 0, 0).data();
    View a = new View(all, panel, n, rest, panel);
    View b = new View(all, panel * n, n, panel, rest);
    View c = new View(all, panel * n + panel, n, rest, rest);
    double[] expected = c.after(-1, a, false, b, false, 1);

    blas.dgemm(
        "N",
        "N",
        rest,
        rest,
        panel,
        -1,
        all,
        a.offset(),
        n,
        all,
        b.offset(),
        n,
        1,
        all,
        c.offset(),
        n);

    assertThat(all).isEqualTo(expected);
  }

  @Test
  void servesEightCallersAtOnce() throws Exception {
    List<Callable<?>> callers = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      Random own = new Random(seed);
      callers.add(
          Executors.callable(
              () -> multiply("N", "T", new int[] {90, 70 + own.nextInt(50), 130}, 1, 1, own)));
    }
    ExecutorService pool = Executors.newFixedThreadPool(callers.size());
    try {
      for (Future<?> caller : callers.stream().map(pool::submit).toList()) {
        caller.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void refusesWhatNetlibRefusesInItsWords() {
    List<BiConsumer<BLAS, double[]>> calls =
        List.of(
            (on, x) -> on.dgemm("X", "N", 2, 2, 2, 1, x, 2, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "", 2, 2, 2, 1, x, 2, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", -1, -1, 2, 1, x, 2, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", 0, -1, 2, 1, x, 2, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", 2, 2, -1, 1, x, 2, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", 2, 1, 1, 1, x, 1, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("T", "N", 1, 1, 2, 1, x, 1, x, 2, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", 1, 1, 2, 1, x, 2, x, 1, 0, x, 2),
            (on, x) -> on.dgemm("N", "T", 1, 2, 1, 1, x, 2, x, 1, 0, x, 2),
            (on, x) -> on.dgemm("N", "N", 0, 0, 0, 1, x, 1, x, 1, 0, x, 0),
            (on, x) -> on.dgemm("N", "N", 2, 2, 2, 1, x, 1, 2, x, 0, 2, 0, x, 0, 2),
            (on, x) -> on.dgemm("N", "T", 2, 2, 2, 1, x, 0, 2, x, 0, 3, 0, x, 0, 2),
            (on, x) -> on.dgemm("N", "N", 2, 2, 2, 0, x, 0, 2, x, 0, 2, 0, x, 1, 2));
    for (BiConsumer<BLAS, double[]> call : calls) {
      Throwable netlibs = catchThrowable(() -> call.accept(JavaBLAS.getInstance(), new double[4]));
      refuses(netlibs.getClass(), c -> call.accept(blas, c)).hasMessage(netlibs.getMessage());
    }
  }

  @Test
  void refusesNulls() {
    double[] x = new double[4];
    Class<?> type = NullPointerException.class;

    refuses(type, c -> blas.dgemm(null, "N", 2, 2, 2, 1, x, 2, x, 2, 0, c, 2));
    refuses(type, c -> blas.dgemm("N", "N", 2, 2, 2, 1, null, 2, x, 2, 0, c, 2));
    refuses(type, c -> blas.dgemm("N", "N", 2, 2, 2, 0, x, 2, null, 2, 0, c, 2));
    refuses(type, c -> blas.dgemm("N", "N", 2, 2, 2, 1, c, 2, c, 2, 0, null, 2));
  }

  @Test
  void refusesSizesThatWrapAround() {
    double[] x = new double[4];
    int least = Integer.MIN_VALUE;
    Class<?> type = IllegalArgumentException.class;

    refuses(type, c -> blas.dgemm("N", "N", least, 1, 1, 1, x, least, x, 1, 0, c, least));
    refuses(type, c -> blas.dgemm("N", "N", 1, least, 1, 1, x, 1, x, 2, 0, c, 2));
    refuses(type, c -> blas.dgemm("N", "T", 1, 1, least, 1, x, 2, x, 2, 0, c, 1));
    refuses(type, c -> blas.dgemm("N", "N", 1, 1, 1, 1, x, least, x, least, 0, c, least));
  }

  /** Each of these has a last index that, in int arithmetic, lands inside the array. */
  @ParameterizedTest
  @CsvSource({
    "-1, 1, 3",
    "-2147483648, 1073741824, 3",
    "0, 1073741824, 5",
    "2147483647, 1073741825, 3",
    "2, 2147483647, 3"
  })
  void refusesANegativeOffsetOrAnIndexPastIntRange(int offset, int ld, int count) {
    double[] x = new double[25];
    Class<?> type = IndexOutOfBoundsException.class;

    refuses(type, c -> blas.dgemm("N", "N", 1, 1, count, 1, x, offset, ld, x, 0, 5, 0, c, 0, 1));
    refuses(type, c -> blas.dgemm("N", "T", 1, 1, count, 1, x, 0, 1, x, offset, ld, 0, c, 0, 1));
    refuses(type, c -> blas.dgemm("N", "N", 1, count, 1, 1, x, 0, 1, x, 0, 1, 0, c, offset, ld));
  }

  private static AbstractThrowableAssert<?, ?> refuses(Class<?> type, Consumer<double[]> call) {
    double[] c = {1, 2, 3, 4};
    AbstractThrowableAssert<?, ?> refusal =
        assertThatThrownBy(() -> call.accept(c)).isExactlyInstanceOf(type);
    assertThat(c).containsExactly(1, 2, 3, 4);
    return refusal;
  }

  private void multiply(
      String flagA, String flagB, int[] shape, double alpha, double beta, Random from) {
    int m = shape[0];
    int n = shape[1];
    int k = shape[2];
    boolean transA = !flagA.matches("[Nn].*");
    boolean transB = !flagB.matches("[Nn].*");
    View a = View.random(from, transA ? k : m, transA ? m : k, from.nextInt(3), from.nextInt(3));
    View b = View.random(from, transB ? n : k, transB ? k : n, from.nextInt(3), from.nextInt(3));
    View c = View.random(from, m, n, from.nextInt(3), from.nextInt(3));
    double[] expected = c.after(alpha, a, transA, b, transB, beta);
    if (beta == 0) {
      Arrays.fill(c.data(), NAN);
    }

    blas.dgemm(
        flagA,
        flagB,
        m,
        n,
        k,
        alpha,
        a.data(),
        a.offset(),
        a.ld(),
        b.data(),
        b.offset(),
        b.ld(),
        beta,
        c.data(),
        c.offset(),
        c.ld());

    assertThat(withoutSignedZeros(c.data()))
        .as("%s%s %s, alpha %s, beta %s", flagA, flagB, Arrays.toString(shape), alpha, beta)
        .isEqualTo(withoutSignedZeros(expected));
  }

  /** FP64 libraries disagree on the sign of a zero sum. */
  private static double[] withoutSignedZeros(double[] values) {
    return Arrays.stream(values).map(value -> value + 0.0).toArray();
  }
}
