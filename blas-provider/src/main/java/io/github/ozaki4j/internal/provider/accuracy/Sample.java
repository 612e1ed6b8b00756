package io.github.ozaki4j.internal.provider.accuracy;

import io.github.ozaki4j.internal.kernels.DoubleBits;
import io.github.ozaki4j.internal.kernels.Operand;
import io.github.ozaki4j.internal.kernels.Operands;
import io.github.ozaki4j.internal.kernels.Sizes;

/** Tells from a few terms, before Scale reads them all, that the data is not narrow enough. */
final class Sample {

  private static final int TERMS = 128;

  /** Fractions of 2^32 whose multiples spread evenly over a rectangle. */
  private static final int LINE_STEP = 0xC13FA9A9;

  private static final int TERM_STEP = 0x91E10DA5;

  private Sample() {}

  /** Only ever a reason to go native, so accuracy does not rest on it. */
  static boolean needsMoreThan(int gemms, int bitsPerGemm, Operands operands) {
    int guardKeeps = DoubleBits.PRECISION - Sizes.ceilLog2(operands.depth()) / 2;
    // One plain GEMM multiplies 8 bits by 8.
    long affordable = (long) gemms * bitsPerGemm + Byte.SIZE;
    if (2L * guardKeeps <= affordable) {
      return false;
    }
    int bitsA = 0;
    int bitsB = 0;
    for (int i = 0; i < TERMS && bitsA + bitsB <= affordable; i++) {
      bitsA = Math.max(bitsA, Math.min(guardKeeps, span(operands.a(), i)));
      bitsB = Math.max(bitsB, Math.min(guardKeeps, span(operands.b(), i)));
    }
    return bitsA + bitsB > affordable;
  }

  private static int span(Operand operand, int sample) {
    double x =
        operand.get(
            scaled(sample * LINE_STEP, operand.lines()),
            scaled(sample * TERM_STEP, operand.depth()));
    return DoubleBits.span(x);
  }

  private static int scaled(int fraction, int size) {
    return (int) ((Integer.toUnsignedLong(fraction) * size) >>> Integer.SIZE);
  }
}
