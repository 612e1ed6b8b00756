package io.github.ozaki4j.benchmarks.cpu;

import io.github.ozaki4j.Accuracy;
import io.github.ozaki4j.benchmarks.Data;

/**
 * One side of a comparison.
 *
 * @param who a peer named here, {@link #CPU}, or the name of an engine
 */
record Side(String who, Data data, int n, Accuracy accuracy, int threads) {

  static final String CPU = "cpu";
  static final String OPENBLAS = "OpenBLAS";
  static final String NETLIB_JAVA = "netlib Java11BLAS";
  static final String NETLIB_VECTOR = "netlib VectorBLAS";
  static final String KERNEL = "micro-kernel";
  static final String PEAK = "integer peak";

  /** Our best kernels on all cores. */
  static Side ours(Data data, int n, Accuracy accuracy) {
    return new Side(CPU, data, n, accuracy, Runtime.getRuntime().availableProcessors());
  }

  static Side parse(String text) {
    String[] parts = text.split("/", -1);
    return new Side(
        parts[0],
        Data.valueOf(parts[1]),
        Integer.parseInt(parts[2]),
        Accuracy.valueOf(parts[3]),
        Integer.parseInt(parts[4]));
  }

  /** As a JMH parameter carries it. */
  String text() {
    return who + "/" + data + "/" + n + "/" + accuracy + "/" + threads;
  }

  Side by(String other) {
    return new Side(other, data, n, accuracy, threads);
  }

  Side onOneThread() {
    return new Side(who, data, n, accuracy, 1);
  }
}
