package io.github.ozaki4j.benchmarks.auto;

import io.github.ozaki4j.benchmarks.OpenBlas;
import io.github.ozaki4j.benchmarks.auto.Rounds.Length;
import io.github.ozaki4j.benchmarks.auto.RouteBenchmark.Entries;
import io.github.ozaki4j.internal.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ./ozaki4j bench auto}. Its profiles are kept beside the jar, apart from the user's. */
@Command(
    name = "auto",
    description = "Whether auto is ever slower than netlib alone, or than emulation.")
public final class AutoBench implements Callable<Integer> {

  /** The tables. */
  enum Part {
    SQUARE,
    LARGE,
    NARROW,
    SKINNY,
    LAPACK,
    OVERHEAD,
    UNTUNED,
    STARTUP
  }

  /** What netlib has. */
  enum Netlib {
    OPENBLAS,
    JAVA
  }

  /** Past this, one call of netlib's Java takes seconds. */
  private static final double TOO_MUCH_FOR_JAVA = 2e9;

  @Parameters(
      paramLabel = "PART",
      description =
          "square, large, narrow, skinny, lapack, overhead, untuned or startup; all by default.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--netlib",
      paramLabel = "openblas|java",
      description = "What netlib has; each in turn by default.")
  private List<Netlib> netlibs = List.of(Netlib.values());

  private final Path target = Objects.requireNonNull(jar().getParent());

  @Override
  public Integer call() throws IOException, RunnerException {
    for (Part part : parts) {
      switch (part) {
        case UNTUNED -> untuned();
        case STARTUP -> startUp();
        default -> {
          for (Netlib netlib : netlibs) {
            tuned(part, netlib);
          }
        }
      }
    }
    return 0;
  }

  private void tuned(Part part, Netlib netlib) throws RunnerException {
    List<String> jvm = tunedJvm(netlib);
    String with = netlib == Netlib.OPENBLAS ? "OpenBLAS" : "no native library";
    if (part == Part.OVERHEAD) {
      print(
          "%nOverhead, with %s%n%-22s %10s %10s %12s%n",
          with, "call", "netlib ns", "added ns", "added bytes");
      overhead("dgemm", "dgemm, 4x4x4", jvm);
      overhead("ddot", "ddot, 16 terms", jvm);
      overhead("daxpy", "daxpy, 16 terms", jvm);
      return;
    }
    print(
        "%nTuned auto, %s, with %s%n%-26s %11s %11s %11s %10s%n",
        part.name().toLowerCase(Locale.ROOT),
        with,
        "product",
        "native ms",
        "emulated ms",
        "auto ms",
        "auto/best");
    List<Work> works =
        switch (part) {
          case SQUARE -> Work.SQUARE;
          case LARGE -> Work.LARGE;
          case NARROW -> Work.NARROW;
          case SKINNY -> Work.SKINNY;
          default -> Work.LAPACK;
        };
    for (Work work : works) {
      route(work, netlib == Netlib.OPENBLAS || work.multiplyAdds() < TOO_MUCH_FOR_JAVA, jvm);
    }
  }

  private static void route(Work work, boolean timeNative, List<String> jvm)
      throws RunnerException {
    List<String> rivals = timeNative ? List.of("emulated", "native") : List.of("emulated");
    List<String> contenders = new ArrayList<>(rivals);
    contenders.add(1, "auto");
    Rounds rounds =
        Rounds.run(RouteBenchmark.class, contenders, work.parameters(), length(work), jvm);
    String best =
        rivals.stream().min(Comparator.comparingDouble(rounds::medianNanos)).orElseThrow();
    print(
        "%-26s %11s %11.4g %11.4g %10.2f%n",
        work.label(),
        timeNative ? String.format(Locale.ROOT, "%.4g", rounds.medianNanos("native") * 1e-6) : "-",
        rounds.medianNanos("emulated") * 1e-6,
        rounds.medianNanos("auto") * 1e-6,
        rounds.median(round -> rounds.nanos("auto", round) / rounds.nanos(best, round)));
  }

  /** Where a call takes seconds, the median discards the round that would have warmed up. */
  private static Length length(Work work) {
    if (work.multiplyAdds() > RouteBenchmark.LONG_WORK) {
      return new Length(0, work.multiplyAdds() > 1e10 ? 3 : 5, 1);
    }
    return work.multiplyAdds() > 5e8 ? new Length(1, 15, 1) : new Length(2, 21, 25);
  }

  private static void overhead(String routine, String label, List<String> jvm)
      throws RunnerException {
    Rounds rounds =
        Rounds.run(
            OverheadBenchmark.class,
            List.of("auto", "native"),
            Map.of("routine", routine),
            new Length(6, 21, 25),
            jvm);
    print(
        "%-22s %10.1f %10.1f %12.1f%n",
        label,
        rounds.medianNanos("native"),
        rounds.median(round -> rounds.nanos("auto", round) - rounds.nanos("native", round)),
        rounds.medianBytes("auto") - rounds.medianBytes("native"));
  }

  private void untuned() throws RunnerException {
    List<String> jvm = jvm(Netlib.OPENBLAS, target.resolve("auto-cache/untuned"));
    print("%nNo profile and no native library, n = 2048%n%-14s %s%n", "", "speed over OpenBLAS");
    for (String contender : List.of("auto-over-java", "java")) {
      boolean slow = contender.equals("java");
      Rounds rounds =
          Rounds.run(
              RouteBenchmark.class,
              List.of(contender, "native"),
              Work.square(2048, Entries.GAUSSIAN).parameters(),
              slow ? new Length(0, 1, 200) : new Length(1, 5, 200),
              jvm);
      print(
          "%-14s %.3f%n",
          slow ? "netlib alone" : "auto",
          rounds.median(round -> rounds.nanos("native", round) / rounds.nanos(contender, round)));
    }
  }

  private void startUp() throws IOException, RunnerException {
    Path program = StartUpBenchmark.packProgram(jar(), target.resolve("start-up.jar"));
    Path agent = target.resolve("../../blas-provider/target/ozaki4j.jar").normalize();
    print(
        "%nA JVM that multiplies two matrices, with no native library%n%-20s %10s %10s%n",
        "", "plain ms", "agent adds");
    for (boolean tuned : new boolean[] {false, true}) {
      List<String> jvm =
          tuned ? tunedJvm(Netlib.JAVA) : jvm(Netlib.JAVA, target.resolve("auto-cache/untuned"));
      for (int side : new int[] {4, 32, 100}) {
        Map<String, String> parameters =
            Map.of(
                "side",
                Integer.toString(side),
                "program",
                program.toString(),
                "agent",
                agent.toString());
        Rounds rounds =
            Rounds.run(
                StartUpBenchmark.class,
                List.of("auto", "native"),
                parameters,
                new Length(1, 7, 1),
                jvm);
        print(
            "%-20s %10.0f %10.0f%n",
            "n = " + side + (tuned ? ", tuned" : ", untuned"),
            rounds.medianNanos("native") * 1e-6,
            rounds.median(round -> rounds.nanos("auto", round) - rounds.nanos("native", round))
                * 1e-6);
      }
    }
  }

  /** The flags of a JVM that has a profile, which is made if this build has none. */
  private List<String> tunedJvm(Netlib netlib) {
    Path cache = target.resolve("auto-cache/" + netlib.name().toLowerCase(Locale.ROOT));
    List<String> jvm = jvm(netlib, cache);
    if (!hasProfile(cache)) {
      List<String> tune = new ArrayList<>(jvm);
      tune.addAll(List.of("-cp", jar().toString(), Main.class.getName(), "tune"));
      Jvm.run(tune, ProcessBuilder.Redirect.INHERIT);
    }
    return jvm;
  }

  /** A profile from before the last build may be that of other kernels. */
  private static boolean hasProfile(Path cache) {
    long built = jar().toFile().lastModified();
    File[] profiles = cache.resolve("profiles").toFile().listFiles(f -> f.lastModified() > built);
    return profiles != null && profiles.length > 0;
  }

  private static List<String> jvm(Netlib netlib, Path cache) {
    return List.of(
        "--enable-native-access=ALL-UNNAMED",
        "-Dozaki4j.cache=" + cache,
        netlib == Netlib.OPENBLAS
            ? "-Ddev.ludovic.netlib.blas.nativeLibPath=" + OpenBlas.libraryFile()
            : "-Ddev.ludovic.netlib.blas.allowNative=false");
  }

  private static Path jar() {
    return Path.of(System.getProperty("java.class.path")).toAbsolutePath();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
